import type { Posted } from "../data.js";
import { leave } from "./leave.js";

/** The server's refusal, in words for the person. Status 0: no answer came. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

async function call<T>(path: string, init: RequestInit): Promise<T> {
  const response = await fetch(path, init).catch(() => undefined);
  if (!response) throw new Refusal(0, "The server cannot be reached.");
  const body = await response.json().catch(() => undefined);
  if (response.ok && body) return body;
  // The sign-in has ended, or what the page shows is gone or hidden. A 404 with no message is a proxy's.
  if (response.status === 401 || (response.status === 404 && body?.message)) leave();
  throw new Refusal(response.status, body?.message ?? `The server answered with status ${response.status}.`);
}

export function get<T>(path: string): Promise<T> {
  return call(path, { headers: { accept: "application/json" } });
}

export function post(path: string, body?: Posted): Promise<unknown> {
  return call(path, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body ?? {}),
  });
}
