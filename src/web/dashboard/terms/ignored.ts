import type { Store } from "../../../store/store.js";
import type { Among } from "./task.js";

/** Each ignored word, with the names of the repositories that ignore it. One that is ignored everywhere has none. */
export async function readIgnored(
  store: Store,
  { installationId, repositories }: Among,
): Promise<Map<string, string[]>> {
  const ignored = new Map<string, string[]>();
  for (const { id, name } of repositories) {
    for (const word of await store.ignoredWords.list({ repositoryId: id }))
      ignored.set(word, [...(ignored.get(word) ?? []), name]);
  }
  for (const word of await store.ignoredWords.list({ installationId })) ignored.set(word, []);
  return ignored;
}
