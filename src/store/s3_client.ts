/** A connection to S3 that outlasts throttling, a wrong clock and sockets that have died. @module */
import { S3Client } from "@aws-sdk/client-s3";
import http from "node:http";
import https from "node:https";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError, messageOf } from "../common/mod.ts";
import { adviceOnSetUp, namedRegion } from "./set_up.ts";
import { CorruptObjectError } from "./store.ts";

/** With {@linkcode FIRST_DELAY_MS}, about 13 s of patience on average. */
const ATTEMPTS = 10;
const FIRST_DELAY_MS = 50;
/** A lost race between conditional writes, throttling, and faults of the server. */
const RETRIED_STATUSES = new Set([408, 409, 429, 500, 502, 503, 504]);
/** Sent with status 400, although another attempt can succeed. */
const RETRIED_ERRORS = new Set(["RequestTimeout", "BadDigest", "IncompleteBody"]);

/**
 * An idle socket is trusted for this long. Lambda drops those of a frozen process without a word,
 * and no timer runs in it, so the calendar is checked before each request.
 */
const IDLE_MS = 10_000;
const SOCKETS = { keepAlive: true, maxSockets: 50 };

/** A client set up from the usual `AWS_*` variables and files. */
export class S3Connection implements Disposable {
  readonly #agents = { httpAgent: new http.Agent(SOCKETS), httpsAgent: new https.Agent(SOCKETS) };
  readonly #client = new S3Client({
    region: namedRegion(),
    forcePathStyle: Deno.env.has("AWS_ENDPOINT_URL_S3") || Deno.env.has("AWS_ENDPOINT_URL"),
    followRegionRedirects: true,
    // The SDK retries neither a 409 nor a download that breaks off, so `persist` does it all.
    maxAttempts: 1,
    requestChecksumCalculation: "WHEN_REQUIRED",
    responseChecksumValidation: "WHEN_REQUIRED",
    requestHandler: { connectionTimeout: 10_000, socketTimeout: 60_000, ...this.#agents },
  });
  #usedAt = Date.now();

  /** Repeats a request while its failure may pass, with exponential back-off and full jitter. */
  async persist<T>(
    location: string,
    request: (client: S3Client, attempt: number) => Promise<T>,
  ): Promise<T> {
    for (let attempt = 1;; attempt++) {
      if (Date.now() - this.#usedAt > IDLE_MS) this.#closeIdleSockets();
      this.#usedAt = Date.now();
      try {
        return await request(this.#client, attempt);
      } catch (error) {
        if (error instanceof CorruptObjectError || error instanceof InputError) throw error;
        // The SDK has set its clock by the server's, and signs the next attempt with that.
        if (wasClockCorrected(error) && attempt < ATTEMPTS) continue;
        const advice = adviceFor(error);
        if (advice) throw new InputError(`${location}: ${advice}`, { cause: error });
        if (attempt === ATTEMPTS || !mayPass(error)) {
          const message = `${location}: ${messageOf(error)} (attempt ${attempt})`;
          throw new Error(message, { cause: error });
        }
        // What ended one socket has probably ended the others, and there are more than attempts.
        if (statusOf(error) === undefined) this.#closeIdleSockets();
        const [random] = crypto.getRandomValues(new Uint16Array(1));
        await sleep(FIRST_DELAY_MS * 2 ** (attempt - 1) * random / 2 ** 16);
      }
    }
  }

  #closeIdleSockets(): void {
    for (const { freeSockets } of Object.values(this.#agents)) {
      for (const socket of Object.values(freeSockets).flat()) socket?.destroy();
    }
  }

  [Symbol.dispose](): void {
    this.#client.destroy();
  }
}

function metadataOf(error: unknown): { httpStatusCode?: number; clockSkewCorrected?: boolean } {
  return (error as { $metadata?: object }).$metadata ?? {};
}

/** The HTTP status of a failed request. A failure with none is the network's. */
export function statusOf(error: unknown): number | undefined {
  return metadataOf(error).httpStatusCode;
}

function wasClockCorrected(error: unknown): boolean {
  return statusOf(error) === 403 && metadataOf(error).clockSkewCorrected === true;
}

function mayPass(error: unknown): boolean {
  const status = statusOf(error);
  return status === undefined || RETRIED_STATUSES.has(status) ||
    RETRIED_ERRORS.has((error as Error).name);
}

/** What the user must change, if the failure is one of set-up. */
function adviceFor(error: unknown): string | undefined {
  const { name, message } = error as Error;
  if (name === "NoSuchBucket") return "there is no such bucket. Check its name, or create it.";
  if (name === "RequestTimeTooSkewed") {
    return "this machine's clock is too far from the server's. Set the clock.";
  }
  if (statusOf(error) === 403) {
    const fix = /\bkms\b/i.test(message)
      ? "Allow kms:Decrypt on that key, in the key's policy and in the reader's own."
      : "Check the credentials and their permissions; without s3:ListBucket, S3 also says this " +
        "of a key that does not exist.";
    return `access was refused (${name}: ${message}). ${fix}`;
  }
  return adviceOnSetUp(error);
}
