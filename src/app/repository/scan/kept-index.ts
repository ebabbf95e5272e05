import type { Store } from "../../../store/store.js";
import type { RepositoryIndex } from "../../../vocabulary/repository-index.js";
import { isWorthSaving, loadIndex, saveIndexInParts } from "../../../vocabulary/saved-index.js";

/** Each thread's last index: pushes to one repository tend to come close together. */
const latest = new WeakMap<Store, { repositoryId: number; index: RepositoryIndex }>();

/** Any earlier index of the repository will do, since it knows files by their blob ids. */
export async function recallIndex(
  store: Store,
  repositoryId: number,
  isStored: boolean,
): Promise<RepositoryIndex | undefined> {
  const kept = latest.get(store);
  if (isStored && kept?.repositoryId === repositoryId) return kept.index;
  const bytes = await store.indexes.get(repositoryId);
  return bytes && loadIndex(bytes);
}

/** The stored index may stay a few pushes behind. */
export async function keepIndex(
  store: Store,
  repositoryId: number,
  index: RepositoryIndex,
  isFirst = false,
): Promise<void> {
  if (isFirst || isWorthSaving(index)) await store.indexes.put(repositoryId, saveIndexInParts(index));
  latest.set(store, { repositoryId, index });
}
