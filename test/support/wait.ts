import { setTimeout as sleep } from "node:timers/promises";

/** Waits until `check` gives something truthy, and returns that. */
export async function waitFor<T>(
  what: string,
  check: () => T | Promise<T>,
  { timeoutMs = 50_000, everyMs = 25 } = {},
): Promise<NonNullable<T>> {
  for (const end = performance.now() + timeoutMs; performance.now() < end; await sleep(everyMs)) {
    const result = await check();
    if (result) return result;
  }
  throw new Error(`gave up waiting for ${what}`);
}
