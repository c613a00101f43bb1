/** A worker thread: the local stand-in for one warm function. @module */
import { InputError, messageOf } from "../../common/mod.ts";
import { openStore, type Store } from "../../store/mod.ts";
import { invokeHere } from "./invoker.ts";
import type { Answer, Order } from "./workers.ts";

const thread = self as unknown as Worker;
let opened: Promise<Store> | undefined;

thread.onmessage = async ({ data: { event, location, memoryMb } }: MessageEvent<Order>) => {
  let answer: Answer;
  try {
    answer = { reply: await invokeHere(event, await (opened ??= openStore(location)), memoryMb) };
  } catch (error) {
    const stack = error instanceof Error ? error.stack : undefined;
    answer = { error: messageOf(error), stack, isInput: error instanceof InputError };
  }
  thread.postMessage(answer);
};
