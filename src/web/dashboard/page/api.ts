import { leave } from "./leave.js";

const ANSWER_WITHIN_MS = 30_000;
/** A browser carries on with requests of 64 KiB in all after their page has gone. */
const LASTING_BYTES = 60_000;

/** The server's refusal, in words for the person. Status 0: no answer came. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    /** Whether the same request may succeed later. */
    readonly isPassing = true,
  ) {
    super(message);
  }
}

async function call<T>(path: string, init: RequestInit): Promise<T> {
  const response = await fetch(path, { ...init, signal: AbortSignal.timeout(ANSWER_WITHIN_MS) }).catch(() => undefined);
  if (!response) throw new Refusal(0, "The server cannot be reached.");
  const body = await response.json().catch(() => undefined);
  if (response.ok && body) return body;
  // The sign-in has ended, or what the page shows is gone or hidden. A 404 with no message is a proxy's.
  if (response.status === 401 || (response.status === 404 && body?.message)) leave();
  const { status } = response;
  const isPassing = !body?.message || status >= 500 || status === 429;
  throw new Refusal(status, body?.message ?? `The server answered with status ${status}.`, isPassing);
}

export function get<T>(path: string): Promise<T> {
  return call(path, { headers: { accept: "application/json" } });
}

export function post(path: string, posted: object = {}): Promise<unknown> {
  const body = JSON.stringify(posted);
  const keepalive = new Blob([body]).size < LASTING_BYTES;
  return call(path, { method: "POST", headers: { "content-type": "application/json" }, body, keepalive });
}
