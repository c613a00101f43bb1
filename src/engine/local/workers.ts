import { InputError } from "../../common/mod.ts";
import type { PipelineEvent, ShardReply, Step } from "../../pipeline/mod.ts";
import type { Invoker } from "./invoker.ts";

/** To a worker. */
export interface Order {
  readonly event: PipelineEvent;
  /** The store's. */
  readonly location: string;
  readonly memoryMb: number;
}

/** From a worker. */
export type Answer =
  | { readonly reply: Step | ShardReply }
  | { readonly error: string; readonly stack?: string; readonly isInput: boolean };

/** Worker threads, started as they are needed. The one that was last busy is the warmest. */
export class Workers implements Invoker {
  readonly #setting: Omit<Order, "event">;
  readonly #idle: Worker[] = [];
  /** Each busy worker, with the way to fail its event. */
  readonly #busy = new Map<Worker, (error: Error) => void>();

  constructor(readonly size: number, setting: Omit<Order, "event">) {
    this.#setting = setting;
  }

  async invoke(event: PipelineEvent): Promise<Step | ShardReply> {
    const worker = this.#idle.pop() ??
      new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    const { promise, resolve, reject } = Promise.withResolvers<Answer>();
    this.#busy.set(worker, reject);
    worker.onmessage = ({ data }: MessageEvent<Answer>) => resolve(data);
    worker.onerror = (crash) => {
      crash.preventDefault();
      worker.terminate();
      reject(new Error(`a worker crashed: ${crash.message}`));
    };
    worker.postMessage({ ...this.#setting, event } satisfies Order);
    const answer = await promise.finally(() => this.#busy.delete(worker));
    if ("reply" in answer) {
      this.#idle.push(worker);
      return answer.reply;
    }
    // After a failure, such as WebAssembly running out of memory, a retry gets a fresh start.
    worker.terminate();
    const error = new (answer.isInput ? InputError : Error)(answer.error);
    throw Object.assign(error, answer.stack && { stack: answer.stack });
  }

  close(): void {
    for (const worker of [...this.#idle.splice(0), ...this.#busy.keys()]) worker.terminate();
    for (const fail of this.#busy.values()) fail(new Error("the worker was stopped"));
  }
}
