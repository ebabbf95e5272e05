import type { Run } from "../context.js";

export const LOGIN_KEY = "own-login";

/** A webhook's handler may not ask GitHub, and must know when a comment names the App. */
export async function keepOwnLogin({ store, github, installation }: Run): Promise<void> {
  const cache = store.cache(installation.id);
  const login = (await cache.get([LOGIN_KEY])).size === 0 && (await github.botLogin());
  if (login) await cache.set(new Map([[LOGIN_KEY, login]]));
}
