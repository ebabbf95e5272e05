import { readerOf } from "../formats/index.js";
import type { SourceFile } from "../source/repository-source.js";

/** The same bytes under another name may be another format's. */
export function readerKey(path: string): string {
  const reader = readerOf(path);
  return reader ? `${reader.format.name} ${reader.dialect}` : "";
}

/** Files that have an id and share this have the same blocks. */
export function readingKey({ path, id }: SourceFile): string {
  return `${id} ${readerKey(path)}`;
}
