import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type World, widerWorld } from "../../src/model/world.js";
import { type Knowledge, signalsOf, valuesOf } from "../../src/proofread/confidence.js";
import type { Fitted } from "../../src/proofread/evidence/fit.js";
import { askInstallation } from "../../src/proofread/evidence/questions.js";
import { findPlaces } from "../../src/proofread/find-hits.js";
import { guardFor } from "../../src/proofread/guards/index.js";
import { isHouseTerm } from "../../src/proofread/readings/misspelling.js";
import type { Place } from "../../src/proofread/readings/reading.js";
import { rewording } from "../../src/proofread/rewording.js";
import { Sentence } from "../../src/proofread/sentence.js";
import { keyOf, type Token } from "../../src/text/tokens.js";
import { countWords } from "../../src/vocabulary/count-words.js";
import { englishPassages } from "../../src/vocabulary/english-passages.js";
import { memoryVocabulary } from "../../src/vocabulary/memory-vocabulary.js";
import { UNUSED } from "../../src/vocabulary/vocabulary.js";
import type { Corpus, MinedEdit } from "../corpus.js";
import { shareOf, without } from "../prepare/world.js";
import { type LaidOut, type Line, layOut, piecesOf, wholeLayout } from "./layouts.js";

const CONTEXT = 110;

/** A text's words after an edit, whatever their case and spacing. */
function spliced(text: string, start: number, end: number, words: string): string {
  return keyOf(`${text.slice(0, start)}${words}${start === end ? " " : ""}${text.slice(end)}`)
    .split(/\s+/)
    .filter(Boolean)
    .join(" ");
}

function rangeOf({ text }: Line, { at, word }: MinedEdit): [start: number, end: number] {
  const start = [...text].slice(0, at).join("").length;
  return [start, start + word.length];
}

/** A reading as the trainer and the labeller see it. `mined` says how it stands to what the maintainers did. */
function describe(sentence: Sentence, reading: Fitted, line: Line, offset: number, knowledge: Knowledge) {
  const { passage } = sentence;
  const token = passage.tokens[reading.at] as Token;
  const change = rewording(passage, reading);
  const hit = {
    start: change?.start ?? token.start,
    end: change?.end ?? token.end,
    suggestions: [change?.text ?? ""] as const,
  };
  const [start, end] = [offset + hit.start, offset + hit.end];
  const after = spliced(line.text, start, end, hit.suggestions[0]);
  const edits = (line.edits ?? []).map((edit) => [...rangeOf(line, edit), edit.right] as const);
  const isMined = edits.some((edit) => spliced(line.text, ...edit) === after);
  const [before, rest] = [line.text.slice(0, start).slice(-CONTEXT), line.text.slice(end, end + CONTEXT)];
  return {
    slip: reading.slip,
    column: offset + token.start + 1,
    written: reading.written,
    meant: reading.meant,
    guard: change ? guardFor({ passage, reading, hit, ...knowledge })?.name : "markup is in the way",
    mined: isMined ? "same" : edits.some(([from, to]) => from < end && start < to) ? "other" : undefined,
    shown: `${before}«${line.text.slice(start, end)} → ${hit.suggestions[0]}»${rest}`,
  };
}

async function placesIn({ index }: LaidOut, world: World): Promise<(Place<Fitted> & { knowledge: Knowledge })[]> {
  const vocabulary = memoryVocabulary([countWords(index)]);
  const places = await findPlaces({ index, isWanted: englishPassages(index).isEnglish, vocabulary, world });
  const { houseOf } = await askInstallation(index, places, vocabulary);
  return places.map((place) => ({ ...place, knowledge: { house: houseOf(place), world } }));
}

/** Writes every place of the training text, with its readings' signals, for the confidence network to be fitted to. */
export async function writeExamples(corpus: Corpus, work: string): Promise<void> {
  const [placesFile, signalsFile] = [join(work, "places.jsonl"), join(work, "signals.f32")];
  for (const file of [placesFile, signalsFile]) writeFileSync(file, "");
  let names: string[] | undefined;
  for (const organisation of corpus.organisations()) {
    const world = without(widerWorld(), shareOf(corpus, { ...organisation, index: await corpus.index(organisation) }));
    for (const repository of organisation.repositories) {
      const whole = wholeLayout(corpus, repository);
      const [records, values]: [string[], Uint8Array[]] = [[], []];
      let counts: ReturnType<typeof countWords> | undefined;
      for (const layout of [whole, ...piecesOf(whole)]) {
        const laidOut = await layOut(repository.name, layout);
        counts ??= countWords(laidOut.index);
        for (const { passage, sign, readings, knowledge } of await placesIn(laidOut, world)) {
          const { line, offset = 0 } = laidOut.origins.get(passage) ?? {};
          if (!line) continue;
          const sentence = new Sentence(laidOut.index, passage);
          const signals = readings.map((reading) => signalsOf(sentence, sign, reading, knowledge));
          const word = readings[0]?.written ?? "";
          names ??= signals[0]?.flatMap(Object.keys);
          values.push(new Uint8Array(Float32Array.from(signals.flatMap(valuesOf)).buffer));
          const record = {
            organisation: organisation.name,
            repository: repository.name,
            isHeldOut: organisation.isHeldOut,
            isPiece: layout !== whole,
            isHouseTerm: sign === "unknown-word" && isHouseTerm(word, { ...UNUSED, ...counts.get(word) }),
            line: line.number,
            sign,
            readings: readings.map((reading) => describe(sentence, reading, line, offset, knowledge)),
          };
          records.push(`${JSON.stringify(record)}\n`);
        }
      }
      appendFileSync(placesFile, records.join(""));
      appendFileSync(signalsFile, Buffer.concat(values));
    }
  }
  writeFileSync(join(work, "signals.json"), JSON.stringify(names));
}
