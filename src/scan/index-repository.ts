import { DOCUMENT_FORMATS, type FormatName } from "../formats/format.js";
import { preloadLexicon } from "../lexicon/lexicon.js";
import type { RepositorySource } from "../source/repository-source.js";
import { MOST_WORDS } from "../text/token-flags.js";
import { englishPassages, Standing } from "../vocabulary/english-passages.js";
import { IndexBuilder } from "../vocabulary/index-builder.js";
import type { IndexedFile, Passages, RepositoryIndex } from "../vocabulary/repository-index.js";
import { type ChosenFile, chooseFiles } from "./choose-files.js";
import { FileIndexer } from "./index-file.js";
import { pathWordsOf, readOwnNames } from "./own-names.js";
import { readInBatches } from "./read-in-batches.js";
import { readingKey } from "./reading-key.js";

/** So many new files look up words on nearly every page of the lexicon. */
const MANY_FILES = 10;
const [FEW_GONE, MOST_GONE] = [100, 0.25];

export interface IndexOptions {
  /** Every kind of document, if not said. */
  formats?: readonly FormatName[];
  /** Files that this has already, by id, are not read again. */
  previous?: RepositoryIndex;
  onProgress?(done: number, total: number): void;
  /** Told after each file how many passages there are. */
  onGrown?(passages: number, filesLeft: number, soFar: () => Passages): void;
}

async function indexFiles(
  source: RepositorySource,
  { formats = DOCUMENT_FORMATS, previous, onProgress, onGrown }: IndexOptions,
): Promise<RepositoryIndex> {
  const chosen = await chooseFiles(source, formats);
  const seen = new Map<string, IndexedFile>();
  const reusable = previous?.formats.join() === formats.join() ? previous.files : [];
  for (const file of reusable) if (file.id !== undefined) seen.set(readingKey(file), file);
  const earlier = (file: ChosenFile): IndexedFile | undefined =>
    seen.size > 0 ? seen.get(readingKey(file)) : undefined;
  const toRead = chosen.filter((file) => !file.skipped && !earlier(file));
  const lexiconLoaded = toRead.length >= MANY_FILES && preloadLexicon();
  const unseen = readInBatches(source, toRead);
  const builder = new IndexBuilder(previous);
  const indexer = new FileIndexer(builder, formats);
  const files: IndexedFile[] = [];
  for (const file of chosen) {
    const [from, known] = [builder.placements, earlier(file)];
    if (file.skipped) files.push({ path: file.path, skipped: file.skipped, from, to: from });
    else if (known) {
      builder.adopt(known);
      files.push({ ...known, path: file.path, from, to: builder.placements });
    } else files.push(indexer.add(file, (await unseen.next()).value as Uint8Array));
    onProgress?.(files.length, chosen.length);
    onGrown?.(builder.passages, chosen.length - files.length, () => builder.soFar());
  }
  await lexiconLoaded;
  const names = { ownNames: await readOwnNames(source), pathWords: pathWordsOf(source) };
  // Unlike a spread, this gives every index one shape, so the loops over them are compiled only once.
  return Object.assign({}, builder.soFar(), { files, formats }, names);
}

/** Whether an index holds so much that no file has any more that a new one is better. */
function isCluttered(index: RepositoryIndex): boolean {
  const { standings } = englishPassages(index);
  let gone = 0;
  for (let at = standings.indexOf(Standing.gone); at >= 0; at = standings.indexOf(Standing.gone, at + 1)) gone++;
  return gone > Math.max(FEW_GONE, MOST_GONE * standings.length) || index.words.length === MOST_WORDS;
}

export async function indexRepository(source: RepositorySource, options: IndexOptions = {}): Promise<RepositoryIndex> {
  const index = await indexFiles(source, options);
  return options.previous && isCluttered(index) ? indexFiles(source, { ...options, previous: undefined }) : index;
}
