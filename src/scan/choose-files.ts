import type { FormatName } from "../formats/format.js";
import { isAmong, isDocument } from "../formats/index.js";
import type { RepositorySource, SourceFile } from "../source/repository-source.js";
import { readGitAttributes } from "./git-attributes.js";
import { MAX_FILES } from "./limits.js";
import { byPath, reasonNotToRead, templateTest } from "./paths.js";
import type { SkipReason } from "./skipped.js";

export interface ChosenFile extends SourceFile {
  /** Set if it is not to be read. */
  skipped?: SkipReason;
}

/** Every file of these formats, in order, with what rules it out before it is read. */
export async function chooseFiles(source: RepositorySource, formats: readonly FormatName[]): Promise<ChosenFile[]> {
  const originsOf = await readGitAttributes(source);
  const hasTemplate = templateTest(source.files);
  let chosen = 0;
  const reasonFor = (file: SourceFile): SkipReason | undefined => {
    const origins = originsOf(file.path);
    const byName = reasonNotToRead(file) ?? (hasTemplate(file.path) ? "generated" : undefined);
    const isOverruled = (byName === "vendored" || byName === "generated") && origins[byName] === false;
    if (byName && !isOverruled) return byName;
    if (origins.vendored || origins.generated) return origins.vendored ? "vendored" : "generated";
    return ++chosen > MAX_FILES ? "too-many-files" : undefined;
  };
  const files = source.files.filter(({ path }) => isAmong(path, formats)).sort(byPath);
  // Where there are too many, documents come before source files.
  const inTurn = formats.includes("comments")
    ? files.toSorted((a, b) => Number(isDocument(b.path)) - Number(isDocument(a.path)))
    : files;
  const reasons = new Map(inTurn.map((file) => [file, reasonFor(file)]));
  return files.map((file) => ({ path: file.path, size: file.size, id: file.id, skipped: reasons.get(file) }));
}
