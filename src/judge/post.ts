import { once } from "node:events";
import { type IncomingMessage, request as requestHttp } from "node:http";
import { request as requestHttps } from "node:https";
import type { JudgeSettings } from "./environment.js";

const MAX_REPLY_BYTES = 1024 * 1024;

/** Either a slow server or a dead one. */
export class TimedOut extends Error {}

export interface Reply {
  status: number;
  retryAfter: string | undefined;
  text: string;
}

async function readBody(response: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_REPLY_BYTES) throw new Error("its reply was too long");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString("utf8");
}

/**
 * Not `fetch`, which gives up after 300 seconds whatever its signal says. No redirect is followed, so sentences go to
 * the configured address and nowhere else. Rejects with a reason that is safe to log.
 */
export async function post({ url, apiKey, timeoutMs }: JudgeSettings, body: string): Promise<Reply> {
  const signal = AbortSignal.timeout(timeoutMs);
  const headers = {
    "content-type": "application/json",
    "user-agent": "proofpull",
    ...(apiKey ? { authorization: `Bearer ${apiKey}` } : {}),
  };
  const request = (url.protocol === "https:" ? requestHttps : requestHttp)(url, { method: "POST", headers, signal });
  // Once the answer has begun, a failure also reaches its reader.
  request.on("error", () => {});
  try {
    const [response] = (await once(request.end(body), "response")) as [IncomingMessage];
    const { statusCode: status = 0 } = response;
    const text = await readBody(response);
    return { status, retryAfter: response.headers["retry-after"], text };
  } catch (error) {
    if (signal.aborted) {
      throw new TimedOut(
        `it did not answer within ${timeoutMs / 1000} s: if it is slow, raise PROOFPULL_JUDGE_TIMEOUT_SECONDS`,
      );
    }
    const { code } = error as NodeJS.ErrnoException;
    throw code ? new Error(`it could not be reached (${code})`) : error;
  }
}
