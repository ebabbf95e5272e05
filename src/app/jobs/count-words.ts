import type { Snapshot } from "../../pull-request/listing.js";
import { countWords } from "../../scan/count-words.js";
import { indexRepository } from "../../scan/index-repository.js";
import { loadIndex, type RepositoryIndex, saveIndex } from "../../scan/repository-index.js";
import type { RepositorySource } from "../../settings/source.js";
import { deleteFiles } from "../../store/blobs.js";
import type { Run } from "./context.js";
import type { Visit } from "./visit.js";

/** Makes the installation's word counts follow the head. Only files that were never seen are read. */
export async function updateWords(visit: Visit, head: Snapshot, source: RepositorySource): Promise<RepositoryIndex> {
  const { store, facts, stored } = visit;
  const saved = await store.indexes.get(facts.id);
  const previous = saved && loadIndex(saved);
  const index = await indexRepository(source, { previous });
  if (previous && stored.countedHead === head.commit) return index;
  // Cleared first: if this is cut short and the head then moves back, the counts must not pass for the old head's.
  await store.repositories.update(facts.id, { countedHead: null });
  await store.words.replace(facts.id, countWords(index));
  await store.indexes.put(facts.id, saveIndex(index));
  await store.blobs.keepOnly(
    facts.id,
    [...head.listing.values()].map(({ id }) => id),
  );
  await store.repositories.update(facts.id, { countedHead: head.commit });
  return index;
}

export async function forgetWords({ store }: Run, repositoryId: number): Promise<void> {
  await store.repositories.update(repositoryId, { countedHead: null, scannedHead: null });
  await store.words.replace(repositoryId, new Map());
  await deleteFiles(store.database, repositoryId);
}
