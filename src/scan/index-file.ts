import { type Block, type FormatName, Unread } from "../formats/format.js";
import { formatNamed, maxBytesOf } from "../formats/index.js";
import { readDocument, sourceOf, withLineFeeds } from "../formats/read.js";
import { DIRECTIVE_HINT } from "../settings/settings.js";
import { decode } from "../text/encoding.js";
import type { IndexBuilder } from "../vocabulary/index-builder.js";
import { sampleOfTranslation } from "../vocabulary/language-sample.js";
import type { IndexedFile } from "../vocabulary/repository-index.js";
import type { ChosenFile } from "./choose-files.js";
import { Copies } from "./copies.js";
import { readerKey } from "./reading-key.js";
import type { SkipReason } from "./skipped.js";

function proseIn(blocks: readonly Block[]): number {
  return blocks.reduce((length, { role, start, end }) => length + (role === "code" ? 0 : end - start), 0);
}

/** Adds files' passages to an index. */
export class FileIndexer {
  private readonly copies = new Copies<IndexedFile>();

  constructor(
    private readonly builder: IndexBuilder,
    private readonly formats: readonly FormatName[],
  ) {}

  add({ path, id }: ChosenFile, bytes: Uint8Array): IndexedFile {
    const { builder, copies } = this;
    const from = builder.placements;
    const skipped = (reason: SkipReason, cause?: string): IndexedFile => ({
      path,
      id,
      skipped: reason,
      cause,
      from,
      to: from,
    });
    if (bytes.length > maxBytesOf(path)) return skipped("too-large");
    const text = decode(bytes)?.text;
    if (text === undefined) return skipped("binary");
    if (text.startsWith("version https://git-lfs.")) return skipped("large-file-pointer");
    const original = copies.find(text);
    if (original && readerKey(original.path) === readerKey(path)) {
      builder.repeat(original);
      return { ...original, path, id, from, to: builder.placements };
    }
    const document = readDocument(path, text, this.formats);
    if (document instanceof Unread) return skipped(document.reason, document.message || undefined);
    const { blocks, format, isFixture } = document;
    const sample = sampleOfTranslation(text, blocks, (block) => builder.languageOf(block));
    builder.addBlocks(withLineFeeds(text), sample ?? blocks, sample !== undefined);
    const file = { path, id, format, from, to: builder.placements };
    if (sample) return { ...file, sampledShare: proseIn(sample) / proseIn(blocks) };
    const { view, writesPlainly } = formatNamed(format);
    const mayHaveDirectives = view
      ? blocks.some((block) => DIRECTIVE_HINT.test(sourceOf(block)))
      : DIRECTIVE_HINT.test(text);
    const whole = { ...file, isFixture: isFixture || undefined, mayHaveDirectives };
    // Where the passages are no slices of the text, it would be kept for this alone.
    if (writesPlainly) copies.add(text, whole);
    return whole;
  }
}
