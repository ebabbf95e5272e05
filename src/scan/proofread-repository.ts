import { offsetInExcerpt } from "../formats/excerpt.js";
import { type FormatName, Unread } from "../formats/format.js";
import { formatNamed } from "../formats/index.js";
import { widerWorld } from "../model/world.js";
import { findHits } from "../proofread/find-hits.js";
import {
  DEFAULT_FIX_CONFIDENCE,
  type Finding,
  RULE_NAMES,
  type RuleName,
  withReplacement,
} from "../proofread/finding.js";
import { type Decisions, type Hold, verdictOn } from "../proofread/policy.js";
import { correctors } from "../proofread/rules/correctors.js";
import type { Shown } from "../proofread/sayable.js";
import type { FileSettings, ScanSettings } from "../settings/settings.js";
import type { RepositorySource } from "../source/repository-source.js";
import { decode } from "../text/encoding.js";
import { keyOf } from "../text/tokens.js";
import { englishPassages } from "../vocabulary/english-passages.js";
import type { IndexedFile, RepositoryIndex } from "../vocabulary/repository-index.js";
import type { Vocabulary } from "../vocabulary/vocabulary.js";
import { HitPlacer } from "./file-hits.js";
import { holdsFromCode } from "./in-code.js";
import { MAX_FINDINGS_PER_FILE } from "./limits.js";
import { byPath, isChangelog } from "./paths.js";
import type { PlacedHit } from "./placed-hit.js";
import { readInBatches } from "./read-in-batches.js";
import { holdsFromSearches } from "./searched-for.js";
import { type Skipped, skip } from "./skipped.js";
import { HitWriter } from "./write-hits.js";

export interface ProofreadInput extends Decisions {
  /** Read again only for directives and patterns, and to write an edit that is no plain splice. */
  source: RepositorySource;
  index: RepositoryIndex;
  settings: ScanSettings;
  /** The installation's words, this repository's among them. */
  vocabulary: Vocabulary;
  /** More of its words, which may hold a fix back but are never shown or proposed. */
  withheld?: Vocabulary;
  /** Set if the readers may see less than `vocabulary` counts. */
  shown?: Shown;
  /** Lower-case word or phrase → its replacement, beside those of the settings. */
  corrections?: ReadonlyMap<string, string>;
  /** If given, the other files are only context. */
  paths?: ReadonlySet<string>;
}

export interface Proofread {
  /** By path, then by place. */
  findings: Finding[];
  skipped: Skipped[];
  /** How many files were proofread. */
  files: number;
  /** The format of each, by its path. */
  read: ReadonlyMap<string, FormatName>;
  /** The words that would be doubted, but for a word list or the config. */
  allowed: ReadonlySet<string>;
}

interface OpenFile {
  path: string;
  format: FormatName;
  settings: FileSettings;
  writer: HitWriter;
  maySilence: boolean;
}

function findingOf(
  placed: PlacedHit,
  more: readonly Hold[],
  { path, settings }: OpenFile,
  input: ProofreadInput,
): Finding[] {
  const { allows, forbids } = settings;
  const holds: Hold[] = [...(isChangelog(path) ? [{ kind: "changelog" } as const] : []), ...placed.holds, ...more];
  const verdict = verdictOn(
    { ...placed, holds },
    { fixConfidence: input.settings.fixConfidence, allows, forbids },
    input,
  );
  if (!verdict) return [];
  const { hit, line, column, word, context, sentence, edit } = placed;
  const asFound = {
    path,
    line,
    column,
    word,
    rule: hit.rule,
    ...verdict,
    replacement: hit.suggestions[0],
    context,
    sentence,
    edit,
  };
  return [withReplacement(asFound, verdict.replacement)];
}

/** Those that no pattern or inline directive silences. */
function unsilenced(findings: readonly Finding[], { format, settings }: OpenFile, text: string): Finding[] {
  const { view, comment } = formatNamed(format);
  const seen = view?.({ text }) ?? { text };
  const places = findings.map((finding) => {
    const [start, end] = [offsetInExcerpt(seen, finding.edit.start), offsetInExcerpt(seen, finding.edit.end)];
    return { ...finding, start, end, finding };
  });
  return settings.unsilenced(seen.text, places, comment).map(({ finding }) => finding);
}

/** Those of the marked passages that stand in one of the files. */
function markedIn({ files, passages }: RepositoryIndex, marks: Uint8Array, paths: ReadonlySet<string>): Uint8Array {
  const kept = new Uint8Array(marks.length);
  for (const { from, to } of files.filter(({ path }) => paths.has(path))) {
    for (const passage of passages.subarray(from, to)) kept[passage] = marks[passage] as number;
  }
  return kept;
}

/** Part of what `proofreadRepository` would work out. The index keeps it. */
export async function judgeSpelling(index: RepositoryIndex, vocabulary: Vocabulary): Promise<void> {
  const rules = Object.fromEntries(RULE_NAMES.map((rule) => [rule, rule === "spelling"])) as Record<RuleName, boolean>;
  const isWanted = englishPassages(index).isEnglish;
  await findHits({ index, isWanted, vocabulary, world: widerWorld(), rules, fixConfidence: DEFAULT_FIX_CONFIDENCE });
}

export async function proofreadRepository(input: ProofreadInput): Promise<Proofread> {
  const { index, settings, source, paths } = input;
  const { limits, isEnglish } = englishPassages(index);
  const { rules, fixConfidence } = settings;
  const isWanted = paths ? markedIn(index, isEnglish, paths) : isEnglish;
  const hits = await findHits({ ...input, isWanted, world: widerWorld(), rules, fixConfidence });
  const placer = new HitPlacer(index, hits);
  const correctorFor = correctors(index, input.corrections);
  const skipped: Skipped[] = [];
  const open: OpenFile[] = [];
  for (let number = 0; number < index.files.length; number++) {
    const file = index.files[number] as IndexedFile;
    const { path } = file;
    if (paths && !paths.has(path)) continue;
    const ofFile = settings.forFile(path);
    const isFixture = ofFile.isFixture ?? file.isFixture;
    const reason = file.skipped ?? (isFixture ? "fixture" : limits[number] === 0 ? "other-language" : undefined);
    if (ofFile.excludedBy !== undefined) skipped.push(skip(path, "excluded", `${ofFile.excludedBy} excludes it`));
    else if (reason) skipped.push(skip(path, reason, file.cause));
    else {
      const correct = settings.rules.correction ? correctorFor(ofFile.corrections) : undefined;
      const placed =
        correct || placer.mayHaveHits(file) ? await placer.inFile(file, limits[number] as number, correct) : [];
      if (placed.splice(MAX_FINDINGS_PER_FILE).length > 0) skipped.push(skip(path, "too-many-findings"));
      const maySilence =
        (placed.length > 0 || rules.whitespace) && (ofFile.hasPatterns || file.mayHaveDirectives === true);
      const isSource = placed.length > 0 && file.format === "comments";
      const writer = new HitWriter(
        index,
        file,
        placed,
        rules.whitespace,
        isSource ? (settings.widthLimit?.(path) ?? Infinity) : Infinity,
      );
      open.push({ path, format: file.format as FormatName, settings: ofFile, writer, maySilence });
    }
  }
  const toRead = new Set(
    open.filter(({ writer, maySilence }) => maySilence || writer.needsText).map(({ path }) => path),
  );
  const contents = readInBatches(source, source.files.filter(({ path }) => toRead.has(path)).sort(byPath));
  const allPlaced = open.flatMap(({ writer }) => writer.placed);
  const [inCode, searched] = [holdsFromCode(index, allPlaced), holdsFromSearches(index, allPlaced)];
  const [findings, read, allowed] = [[] as Finding[], new Map<string, FormatName>(), new Set<string>()];
  for (const file of open) {
    const text = toRead.has(file.path) ? (decode((await contents.next()).value)?.text ?? "") : "";
    try {
      if (file.writer.needsText) await file.writer.read(text);
    } catch (error) {
      if (!(error instanceof Unread)) throw error;
      skipped.push(skip(file.path, error.reason, error.message));
      continue;
    }
    read.set(file.path, file.format);
    for (const { hit, word } of file.writer.hits)
      if (hit.rule === "spelling" && file.settings.allows(word)) allowed.add(keyOf(word));
    const found = file.writer.hits.flatMap((placed) =>
      findingOf(placed, [...inCode(placed, file.path), ...searched(placed)], file, input),
    );
    findings.push(...(file.maySilence && found.length > 0 ? unsilenced(found, file, text) : found));
  }
  return { findings, skipped, files: read.size, read, allowed };
}
