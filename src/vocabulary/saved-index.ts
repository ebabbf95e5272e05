import { readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { DATA_FOLDER } from "../lexicon/lexicon.js";
import { joinParts, packInParts, Unpacked } from "../lexicon/packed.js";
import { Derived } from "./derived.js";
import { COLUMNS, type RepositoryIndex } from "./repository-index.js";
import { Texts } from "./texts.js";

const DERIVED = "derived ";
const CHECKSUM_BYTES = 4;
/** Saving a large index costs more than doing this share of its work again. So does saving for so few passages. */
const [UNSAVED_SHARE, FEW_PASSAGES] = [0.02, 200];

/** One major version of Node cannot always read what another has serialised. */
const engineStamp = (): string =>
  `${readFileSync(new URL("engine.stamp", DATA_FOLDER), "utf8")} ${Number.parseInt(process.versions.node, 10)}`;

/** Whether so much has been worked out since the index was loaded or saved that it should be saved again. */
export function isWorthSaving({ derived, texts }: RepositoryIndex): boolean {
  return derived.effort > Math.max(FEW_PASSAGES, UNSAVED_SHARE * texts.length);
}

/** The index with all that has been derived from it, in parts that are to be written one after another. */
export function saveIndexInParts(index: RepositoryIndex): Uint8Array[] {
  const { words, texts, files, formats, ownNames, pathWords, derived } = index;
  const parts = packInParts({
    engine: engineStamp(),
    lists: JSON.stringify({ words, files, formats, ownNames, pathWords }),
    texts: texts.save(),
    ...Object.fromEntries(COLUMNS.map((column) => [column, index[column]])),
    ...Object.fromEntries(Object.entries(derived.save()).map(([name, value]) => [DERIVED + name, value])),
    checksum: new Uint8Array(CHECKSUM_BYTES),
  });
  derived.effort = 0;
  return parts.with(-1, checksumOf(parts.slice(0, -1)));
}

export function saveIndex(index: RepositoryIndex): Uint8Array {
  return joinParts(saveIndexInParts(index));
}

function checksumOf(parts: readonly Uint8Array[]): Uint8Array {
  // Given no bytes, zlib starts the sum again.
  const sum = parts.reduce((before, part) => (part.length > 0 ? crc32(part, before) : before), 0);
  return new Uint8Array(Uint32Array.of(sum).buffer);
}

/** An index is only a cache: one that is damaged, or that another engine made, is undefined. */
export function loadIndex(bytes: Uint8Array): RepositoryIndex | undefined {
  try {
    const data = new Unpacked(bytes);
    if (data.text("engine") !== engineStamp()) return undefined;
    if (!data.bytes("checksum").equals(checksumOf([bytes.subarray(0, -CHECKSUM_BYTES)]))) return undefined;
    const derived = data.names().filter((name) => name.startsWith(DERIVED));
    return {
      ...JSON.parse(data.text("lists")),
      ...Object.fromEntries(COLUMNS.map((column) => [column, data.array(column, Uint32Array)])),
      texts: Texts.load(data.bytes("texts")),
      derived: Derived.load(new Map(derived.map((name) => [name.slice(DERIVED.length), data.bytes(name)]))),
    } as RepositoryIndex;
  } catch {
    return undefined;
  }
}
