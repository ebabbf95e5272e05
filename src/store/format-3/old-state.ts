// A repository's state as formats 1 and 2 stored it, and what format 3 makes of it.

import type { Entry, Origin, Subject, Words } from "../../pull-request/decisions/entry.js";
import { takeFrom } from "../../pull-request/decisions/totals.js";
import { digest } from "../../pull-request/identity.js";
import type { Answer, BoxRecord, Build, Day, Merge, State } from "../../pull-request/state.js";

interface OldBox {
  ticked: boolean;
  declineKeys: string[];
  acceptKeys: string[];
  places?: string[];
}

interface OldState {
  declined?: Record<string, { by: NonNullable<Origin["via"]>; pull?: number; until?: number }>;
  accepted?: string[];
  passedOver?: string[];
  corrections?: [word: string, replacement: string][];
  savedWords?: string[];
  commandTimes?: [subject: string, at: number, commentId: number, place: string][];
  origins?: Record<string, Origin>;
  obeyed?: string[];
  pulls?: State["pulls"];
  merges?: Merge[];
  latest?: { number: number; boxes: Record<string, OldBox> };
  writing?: { boxes: Record<string, OldBox> };
  builds?: (Build & { savedWords: string[]; wordList?: Build["lists"][number] })[];
  answers?: (Answer & { changes?: { change: "add" | "remove"; org: boolean; words: string[] }[] })[];
}

export interface OldRepository {
  id: number;
  state: unknown;
  ignored: string[];
  /** The decisions in words, as format 2's dashboard listed them. */
  listed: (Words & { key?: string })[];
  days: Day[];
}

/** An installation's ignored words, with the origin of each that some repository knows. */
export type Everywhere = Map<string, Origin>;

type Unnumbered = Omit<Entry, "id">;

const keySubject = (key: string, words?: Words): Subject => ({ kind: "key", key, words });
const wordSubject = (word: string): Subject => ({ kind: "word", word });

function toBoxes(boxes: Record<string, OldBox>): Record<string, BoxRecord> {
  return Object.fromEntries(
    Object.entries(boxes).map(([id, { ticked, declineKeys, acceptKeys, places }]) => {
      const subjects = (id.startsWith("f") ? declineKeys : acceptKeys).map((key) => keySubject(key));
      return [id, { ticked, subjects, places: places?.map((key) => keySubject(key)) }];
    }),
  );
}

/** A job that was cut short may have left changes to the ignored words with their answers. */
function ignoredAfterAnswers(
  { answers = [] }: OldState,
  ignored: readonly string[],
  everywhere: Everywhere,
): Set<string> {
  const here = new Set(ignored);
  for (const { change, org, words } of answers.flatMap(({ changes = [] }) => changes)) {
    for (const word of words) {
      if (change === "remove") (org ? everywhere : here).delete(word);
      else if (org) everywhere.set(word, everywhere.get(word) ?? {});
      else here.add(word);
    }
  }
  return here;
}

/** Acceptances go first, since only a later one could outrank a refusal. */
function decisionsIn(old: OldState, { listed }: OldRepository, ignored: ReadonlySet<string>): Unnumbered[] {
  const { declined = {}, accepted = [], passedOver = [], corrections = [], origins = {} } = old;
  const wordsByKey = new Map(
    listed.map(({ key, word, replacement, among, path }) => [key, { word, replacement, among, path }]),
  );
  const named = (key: string): Subject => keySubject(key, wordsByKey.get(key));
  // A suggestion that was merged unticked was to be put back with no refusal to show for it.
  const unticked = (old.merges ?? []).flatMap(({ pull, files, refused }) =>
    files
      .flatMap(({ edits }) => edits)
      .filter(({ place, fix }) => refused.includes(place) && fix?.box.startsWith("s"))
      .map(({ place }) => [place, { by: "tick", pull, until: undefined }] as const),
  );
  return [
    ...accepted.map((key): Unnumbered => ({ verdict: "accept", subject: named(key), origin: origins[key] ?? {} })),
    ...passedOver.map((key): Unnumbered => ({ verdict: "pass", subject: keySubject(key), origin: {} })),
    ...[...new Map([...unticked, ...Object.entries(declined)])].map(([key, { by, pull, until }]): Unnumbered => {
      const { via, who, at } = origins[key] ?? {};
      const origin = { via: by === "command" && via === "dashboard" ? via : by, who, at, pull };
      return { verdict: "refuse", subject: named(key), until, origin };
    }),
    ...[...ignored].map(
      (word): Unnumbered => ({
        verdict: "ignore",
        subject: wordSubject(word),
        origin: origins[`--here ${word}`] ?? {},
      }),
    ),
    ...corrections.map(([word, replacement]): Unnumbered => {
      const origin = origins[`--fix ${word} ${replacement}`] ?? {};
      return { verdict: "correct", subject: wordSubject(word), replacement, origin };
    }),
  ];
}

/** An `/ignore` that was written before the upgrade may yet be delivered after its `/unignore`. */
function forestallings(
  { commandTimes = [] }: OldState,
  ignored: ReadonlySet<string>,
  everywhere: Everywhere,
): Unnumbered[] {
  return commandTimes.flatMap(([name, at, id, place]) => {
    const word = name.replace(/^--org /, "");
    if ((word === name ? ignored : everywhere).has(word)) return [];
    const subject = /^[\da-f]{12}$/.test(word) ? keySubject(word) : wordSubject(word);
    const origin: Origin = { via: "command", at, comment: [place, id] };
    return { verdict: "take-back", subject, isEverywhere: word === name ? undefined : true, origin };
  });
}

export function migratedEntry(owner: string, entry: Unnumbered, at: number): Entry {
  return { ...entry, id: `${owner}-${at}`, isMigrated: true };
}

/** The repository's entries, and its state without them. What it knows of the installation's words goes to `everywhere`. */
export function convertRepository(
  repository: OldRepository,
  everywhere: Everywhere,
): { entries: Entry[]; state: object } {
  const old = (repository.state ?? { version: 1 }) as OldState;
  const { declined, accepted, passedOver, corrections, savedWords = [], commandTimes, origins = {}, ...rest } = old;
  const ignored = ignoredAfterAnswers(old, repository.ignored, everywhere);
  for (const [word, known] of everywhere) {
    const origin = origins[`--org ${word}`];
    if (origin && (origin.at ?? 0) <= (known.at ?? Infinity))
      everywhere.set(word, { ...origin, repository: repository.id });
  }
  const entries = [
    ...savedWords.map((word): Unnumbered => ({ verdict: "save", subject: wordSubject(word), origin: {} })),
    ...decisionsIn(old, repository, ignored),
    ...forestallings(old, ignored, everywhere),
  ].map((entry, at) => migratedEntry(`repository-${repository.id}`, entry, at));
  const saves = new Map(savedWords.map((word, at) => [word.toLowerCase(), entries[at]?.id ?? ""]));
  // Closing a pull request also declined the words that it would have saved.
  const savesByKey = new Map([...saves].map(([word, id]) => [digest("saved", word), id]));
  for (const entry of entries) {
    const id = entry.subject.kind === "key" && savesByKey.get(entry.subject.key);
    if (id) entry.subject = { kind: "entry", id };
  }
  const openBoxes = old.latest && old.pulls?.[old.latest.number] === "open" ? Object.values(old.latest.boxes) : [];
  const state = {
    ...rest,
    // The open pull request's places are counted afresh.
    counted: takeFrom(repository.days, "proposed", openBoxes.filter(({ ticked }) => ticked).length),
    latest: old.latest && { ...old.latest, boxes: toBoxes(old.latest.boxes) },
    writing: old.writing && { ...old.writing, boxes: toBoxes(old.writing.boxes) },
    answers: (old.answers ?? []).map(({ changes, ...answer }) => answer),
    obeyed: old.obeyed?.map((key) => ({ key, who: "", at: 0, remarks: [] })),
    builds: (old.builds ?? []).map(({ savedWords: words, wordList, ...build }) => ({
      ...build,
      saved: words.flatMap((word) => saves.get(word.toLowerCase()) ?? []),
      lists: wordList ? [wordList] : [],
      isMigrated: true,
    })),
  };
  return { entries, state };
}
