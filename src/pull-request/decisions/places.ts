// Gives each finding the id of its place, and follows a place from one scan to the next through renames and rewordings.

import { oncePerObject } from "../../lexicon/remembered.js";
import type { Finding } from "../../proofread/finding.js";
import { groupBy } from "../../text/group-by.js";
import { digest, nearWords, type Placed } from "../identity.js";
import type { Entry, Wording } from "./entry.js";

/** Where a place was last seen. One that `isGone` can come back only in its own file. */
export type Sighting = [
  place: string,
  path: string,
  line: number,
  word: string,
  before: string,
  after: string,
  isGone?: 1,
];

const REMEMBERED_GONE = 1000;
/** More pairs than this are not compared one by one. */
const MAX_PAIRS = 40_000;
/** The share of its nearest words that a reworded sentence must keep: in its own file, and when it has also moved. */
const KEPT = { inFile: 0.2, moved: 0.6 };

function sight(fix: Wording, place = ""): Sighting {
  const { before, after } = nearWords(fix);
  return [place, fix.path, fix.line, fix.word.toLowerCase(), before, after];
}

const sightingOf = oncePerObject((finding: Finding) => sight(finding));
const withPlace = oncePerObject((_: Finding) => new Map<string, Placed>());

/** The id of a place that is seen for the first time: its file, its sentence and which occurrence it is. */
function firstId([, path, , word, before, after]: Sighting, occurrence: number): string {
  return digest("place", path, word, before, after, occurrence);
}

function likeness(a: Sighting, b: Sighting): number {
  const wordsOf = ([, , , , before, after]: Sighting): Set<string> => new Set(`${before} ${after}`.match(/\S+/g));
  const [one, other] = [wordsOf(a), wordsOf(b)];
  return (2 * [...one].filter((word) => other.has(word)).length) / (one.size + other.size || 1);
}

/** Breaks ties between copies of a sentence: by their paths' shared ending, then by their lines. */
function nearness([, a, line]: Sighting, [, b, otherLine]: Sighting): number {
  let shared = 0;
  while (shared < a.length && a.at(-1 - shared) === b.at(-1 - shared)) shared++;
  return shared / (shared + 1) / 100 + 1 / (1 + Math.abs(line - otherLine)) / 1e6;
}

interface Pass {
  may(earlier: Sighting): boolean;
  /** Only those with the same key can be one place. */
  keyOf(sighting: Sighting): string;
  /** If set, the sentences may differ, as long as they are this much alike. */
  least?(earlier: Sighting, now: Sighting): number;
}

function pairUp(earlier: Sighting[], now: Sighting[], { least }: Pass): [Sighting, Sighting][] {
  const isTooMany = earlier.length * now.length > MAX_PAIRS;
  const isSameRun = earlier.length === now.length && earlier.every(([, path], at) => path === now[at]?.[1]);
  if (!least && (isSameRun || isTooMany))
    return now.slice(0, earlier.length).map((each, at) => [earlier[at] as Sighting, each]);
  if (isTooMany) return [];
  const pairs = earlier.flatMap((a) => now.map((b) => ({ a, b, alike: least ? likeness(a, b) : 1 })));
  const taken = new Set<Sighting>();
  return pairs
    .filter(({ a, b, alike }) => alike >= (least?.(a, b) ?? 0))
    .map(({ a, b, alike }) => ({ a, b, rank: alike + nearness(a, b) }))
    .sort((x, y) => y.rank - x.rank)
    .flatMap(({ a, b }) => (taken.has(a) || taken.has(b) || !taken.add(a).add(b) ? [] : [[a, b]]));
}

/** From the surest way to be the same place to the least sure. A `merged` place has ended, and so does not move. */
function passes(merged: ReadonlySet<string>): Pass[] {
  const sentence = ([, , , word, before, after]: Sighting): string => `${word}\n${before}\n${after}`;
  const inFile = (sighting: Sighting): string => `${sighting[1]}\n${sentence(sighting)}`;
  const isLive = ([place, , , , , , isGone]: Sighting): boolean => !isGone && !merged.has(place);
  return [
    { may: ([, , , , , , isGone]) => !isGone, keyOf: inFile },
    { may: () => true, keyOf: inFile },
    { may: isLive, keyOf: (each) => `${each[1].replace(/.*\//, "")}\n${sentence(each)}` },
    { may: isLive, keyOf: sentence },
    {
      may: ([place]) => !merged.has(place),
      keyOf: ([, path, , word]) => `${path}\n${word}`,
      least: (earlier) => (isLive(earlier) ? KEPT.inFile : KEPT.moved),
    },
    { may: isLive, keyOf: ([, , , word]) => word, least: () => KEPT.moved },
  ];
}

/** The places that these entries decide and no sighting has, such as one on a person's pull request. */
export function decidedPlaces(entries: readonly Entry[], known: readonly Sighting[]): Sighting[] {
  const ids = new Set(known.map(([place]) => place));
  return entries.flatMap(({ subject }) =>
    subject.kind === "place" && !ids.has(subject.place) && ids.add(subject.place)
      ? [sight(subject, subject.place)]
      : [],
  );
}

export function asGone([place, path, line, word, before, after]: Sighting): Sighting {
  return [place, path, line, word, before, after, 1];
}

/** Gives the findings with their places, and the sightings that the next scan needs. */
export function identify(
  findings: readonly Finding[],
  known: readonly Sighting[],
  merged: ReadonlySet<string> = new Set(),
): { placed: Placed[]; sightings: Sighting[] } {
  const all = findings.map(sightingOf);
  const ids = new Map<Sighting, string>();
  let [earlier, now] = [known, all];
  for (const pass of passes(merged)) {
    if (earlier.length === 0 || now.length === 0) break;
    const candidates = groupBy(earlier.filter(pass.may), pass.keyOf);
    for (const [key, group] of groupBy(now, pass.keyOf))
      for (const [[place], each] of pairUp(candidates.get(key) ?? [], group, pass)) ids.set(each, place);
    const found = new Set(ids.values());
    [earlier, now] = [earlier.filter(([place]) => !found.has(place)), now.filter((each) => !ids.has(each))];
  }
  // A place that never moved has the same id whenever it is back, so only the others need remembering.
  const gone = earlier.filter((each) => each[0] !== firstId(each, 0));
  const taken = new Set([...ids.values(), ...gone.map(([place]) => place)]);
  const occurrences = new Map<string, number>();
  for (const each of now) {
    const first = firstId(each, 0);
    let [id, occurrence] = [first, occurrences.get(first) ?? 0];
    while (taken.has(id)) id = firstId(each, ++occurrence);
    occurrences.set(first, occurrence);
    taken.add(id);
    ids.set(each, id);
  }
  const sightings = all.map((each) => each.with(0, ids.get(each)) as Sighting);
  const placed = findings.map((finding, at) => {
    // The same object as at the last scan, whose keys are known already.
    const [objects, [place]] = [withPlace(finding), sightings[at] as Sighting];
    return objects.get(place) ?? (objects.set(place, { ...finding, place }).get(place) as Placed);
  });
  return { placed, sightings: [...sightings, ...gone.slice(0, REMEMBERED_GONE).map(asGone)] };
}
