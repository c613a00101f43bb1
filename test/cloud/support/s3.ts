/** S3 on loopback: fauxqs, with a hook that sees each request and may spoil it. */
import { buildApp } from "fauxqs";
import { loopbackEnvironment, useEnvironment } from "./environment.ts";

export interface S3Call {
  /** The access key that signed it. */
  readonly caller: string;
  /** As IAM names them. */
  readonly action: string;
  readonly resource: string;
  readonly conditional: boolean;
}

/** An error in place of the answer. With `applied`, the request still takes effect. */
export interface Refusal {
  readonly status: number;
  readonly code: string;
  readonly message?: string;
  readonly applied?: boolean;
}

export const REFUSALS = {
  internal: { status: 500, code: "InternalError" },
  answerLost: { status: 500, code: "InternalError", applied: true },
  slowDown: { status: 503, code: "SlowDown" },
  conflict: { status: 409, code: "ConditionalRequestConflict" },
  denied: { status: 403, code: "AccessDenied" },
} as const;

const ACTIONS: Record<string, string> = {
  GET: "s3:GetObject",
  HEAD: "s3:GetObject",
  PUT: "s3:PutObject",
  DELETE: "s3:DeleteObject",
};

export type LocalS3 = Awaited<ReturnType<typeof startS3>>;

/** Starts the server, and points this process's AWS clients at it. */
export async function startS3() {
  const app = buildApp({ logger: false });
  const lost = new WeakMap<object, Refusal>();
  const xml = ({ code, message = code }: Refusal) =>
    `<Error><Code>${code}</Code><Message>${message}</Message></Error>`;

  app.addHook("preHandler", async (request, reply) => {
    const caller = /Credential=([^/]+)/.exec(request.headers.authorization ?? "")?.[1];
    if (!caller) return;
    const path = decodeURIComponent(request.url.split("?")[0]).replace(/^\/|\/$/g, "");
    const refusal = s3.intercept({
      caller,
      action: path.includes("/") ? ACTIONS[request.method] : "s3:ListBucket",
      resource: `arn:aws:s3:::${path}`,
      conditional: "if-none-match" in request.headers,
    });
    if (refusal?.applied) lost.set(request, refusal);
    else if (refusal) {
      return await reply.code(refusal.status).send(xml(refusal));
    }
  });
  app.addHook("onSend", (request, reply, payload, done) => {
    const refusal = lost.get(request);
    if (refusal) reply.code(refusal.status).removeHeader("content-length");
    done(null, refusal ? xml(refusal) : payload);
  });

  const endpoint = await app.listen({ host: "127.0.0.1", port: 0 });
  useEnvironment(loopbackEnvironment(endpoint));
  const s3 = {
    endpoint,
    intercept: (_call: S3Call): Refusal | undefined => undefined,
    /** Makes a bucket, or writes an object behind the store's back. */
    async write(path: string, body?: string, headers?: Record<string, string>) {
      const response = await fetch(`${endpoint}/${path}`, { method: "PUT", body, headers });
      if (!response.ok) throw new Error(await response.text());
      await response.body?.cancel();
    },
    [Symbol.asyncDispose]: () => app.close(),
  };
  return s3;
}
