import type { FormatName } from "../../../formats/format.js";
import type { Snapshot } from "../../../pull-request/branch/listing.js";
import { indexRepository } from "../../../scan/index-repository.js";
import type { RepositorySource } from "../../../source/repository-source.js";
import { deleteFiles } from "../../../store/blobs.js";
import { countWords } from "../../../vocabulary/count-words.js";
import type { RepositoryIndex } from "../../../vocabulary/repository-index.js";
import type { Run } from "../../context.js";
import type { RepositoryRun } from "../repository-run.js";
import { keepIndex, recallIndex } from "./kept-index.js";

/** After this many tries at a first count, the installation's other repositories go on without it. */
export const MAX_COUNT_ATTEMPTS = 4;

/** For an index whose counts were stored, the commit that they were stored for. */
const countedFor = new WeakMap<RepositoryIndex, string>();

/** Makes the installation's word counts follow the head. Only files that were never seen are read. */
export async function updateWords(
  run: RepositoryRun,
  head: Snapshot,
  source: RepositorySource,
  formats: readonly FormatName[],
): Promise<RepositoryIndex> {
  const { store, facts, stored } = run;
  const kept = await recallIndex(store, facts.id, stored.countedHead !== undefined);
  const index = await indexRepository(source, { formats, previous: kept });
  // Without an index, the counts may be another release's. With other formats, they are of other files.
  const isNew = kept?.formats.join() !== formats.join();
  if (isNew || stored.countedHead !== head.commit) await replaceCounts(run, head, index, kept);
  await keepIndex(store, facts.id, index, isNew);
  return index;
}

async function replaceCounts(
  { store, facts, stored }: RepositoryRun,
  head: Snapshot,
  index: RepositoryIndex,
  earlier: RepositoryIndex | undefined,
): Promise<void> {
  const isStored = earlier && stored.countedHead !== undefined && countedFor.get(earlier) === stored.countedHead;
  // Cleared first: if this is cut short and the head then moves back, the counts must not pass for the old head's.
  await store.repositories.update(facts.id, { countedHead: null });
  await store.words.replace(facts.id, countWords(index), isStored ? countWords(earlier) : undefined);
  await store.blobs.keepOnly(
    facts.id,
    [...head.listing.values()].map(({ id }) => id),
  );
  await store.repositories.update(facts.id, { countedHead: head.commit });
  countedFor.set(index, head.commit);
}

export async function forgetWords({ store }: Run, repositoryId: number): Promise<void> {
  await store.repositories.update(repositoryId, { countedHead: null, scannedHead: null });
  await store.words.replace(repositoryId, new Map());
  await store.reviews.remove(repositoryId);
  await deleteFiles(store.database, repositoryId);
}
