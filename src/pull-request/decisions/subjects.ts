import { keyOf } from "../../text/tokens.js";
import { acceptHereKey, acceptKeyIn, declineKey, type Fix, isRealWord, keyContext, nearWords } from "../identity.js";
import type { Entry, Subject, Wording, Words } from "./entry.js";

export function wordingOf(fix: Wording): Wording {
  const { path, line, word, replacement, rule } = fix;
  return { path, line, word, replacement, rule, context: nearWords(fix) };
}

export function wordSubject(word: string): Subject {
  return { kind: "word", word };
}

export function changeSubject(fix: Wording, isInFile = false): Subject {
  return { kind: "change", ...wordingOf(fix), ...(isInFile && { isInFile }) };
}

export function placeSubject(fix: Wording & { place: string }): Subject {
  return { kind: "place", place: fix.place, ...wordingOf(fix) };
}

export function wordKey(word: string): string {
  return `word ${keyOf(word)}`;
}

/** What an entry is looked up by. A change has the digest that formats 1 and 2 stored, so one lookup finds both. */
export function entryKey({ verdict, subject }: Pick<Entry, "verdict" | "subject">): string {
  switch (subject.kind) {
    case "word":
      return wordKey(subject.word);
    case "change":
      return verdict === "accept" || verdict === "pass"
        ? acceptKeyIn(subject.isInFile ? subject.path : "", subject)
        : declineKey(subject);
    case "place":
      return verdict === "accept" ? acceptHereKey(subject.place, subject) : subject.place;
    case "path":
      return `path ${subject.path}`;
    case "repository":
      return "repository";
    case "key":
      return subject.key;
    default:
      return subject.id;
  }
}

/** One of each, where several would decide the same. */
export function distinctSubjects(verdict: Entry["verdict"], subjects: readonly Subject[]): Subject[] {
  return [
    ...new Map(subjects.toReversed().map((subject) => [entryKey({ verdict, subject }), subject])).values(),
  ].reverse();
}

/** A real word with its nearest neighbours, among which alone a decision about it holds. */
export function amongNeighbours(fix: Wording): string | undefined {
  const { before, after } = keyContext(fix);
  const among = `${before.split(" ").at(-1)} ${fix.word} ${after.split(" ")[0]}`.trim();
  return isRealWord(fix) && among !== fix.word ? among : undefined;
}

export function wordsOfFix(fix: Wording | Fix, isOnePlace: boolean): Words {
  const { word, replacement, path, rule } = fix;
  const what = rule === "whitespace" ? { word: `stray white space in ${path}` } : { word, replacement };
  return { ...what, among: amongNeighbours(fix), path: isOnePlace ? path : undefined };
}

/** Undefined where there are no words to show. */
export function wordsOfSubject(subject: Subject): Words | undefined {
  if (subject.kind === "word") return { word: keyOf(subject.word) };
  if (subject.kind === "path") return { word: subject.path };
  if (subject.kind === "key") return subject.words;
  return "rule" in subject ? wordsOfFix(subject, subject.kind === "place") : undefined;
}
