import { randomBytes } from "node:crypto";
import type { State } from "../state.js";
import type { Entry, Origin, Verdict } from "./entry.js";
import { entryKey } from "./subjects.js";

/** All that is remembered of a repository: what proofpull did, and what people decided. */
export interface Records {
  state: State;
  decisions: DecisionLog;
}

/** A repository's decisions and its installation's, oldest first. Entries are added, and never changed or removed. */
export class DecisionLog {
  /** The entries that are not stored yet. */
  readonly unsaved: Entry[] = [];
  readonly #positions = new Map<Entry, number>();
  readonly #byId = new Map<string, Entry>();
  readonly #standing = new Map<Verdict, Map<string, Entry[]>>();

  constructor(
    entries: readonly Entry[] = [],
    readonly now = Date.now(),
  ) {
    for (const entry of entries) this.#take(entry);
  }

  /** Those that were taken back or have lapsed too. */
  get all(): Entry[] {
    return [...this.#positions.keys()];
  }

  get(id: string | undefined): Entry | undefined {
    return this.#byId.get(id ?? "");
  }

  add(decided: Omit<Entry, "id">): Entry {
    const entry = { ...decided, id: randomBytes(10).toString("hex") };
    this.unsaved.push(entry);
    this.#take(entry);
    return entry;
  }

  takeBack(entries: readonly Entry[], origin: Origin): void {
    for (const { id, subject, isEverywhere } of new Set(entries))
      this.add({ verdict: "take-back", subject, undoes: id, isEverywhere, origin });
  }

  /** Says what an entry said in other terms. With no terms, it is only dropped. */
  restate(entry: Entry, terms: readonly Partial<Entry>[]): void {
    this.takeBack([entry], {});
    for (const changes of terms) this.add({ ...entry, ...changes });
  }

  standing(verdict: Verdict): Entry[] {
    return this.inOrder([...(this.#standing.get(verdict)?.values() ?? [])].flat());
  }

  /** The standing entries under these keys, which are worked out only if any entry has that verdict. */
  about(verdict: Verdict, keys: readonly string[] | (() => readonly string[])): Entry[] {
    const byKey = this.#standing.get(verdict);
    if (!byKey?.size) return [];
    return this.inOrder((typeof keys === "function" ? keys() : keys).flatMap((key) => byKey.get(key) ?? []));
  }

  /** The standing entries that say the same as this one. A person sees them as one decision. */
  alike(entry: Entry): Entry[] {
    return this.about(entry.verdict, [entryKey(entry)]).filter((each) => each.isEverywhere === entry.isEverywhere);
  }

  /** Oldest first, and each once. */
  inOrder(entries: readonly Entry[]): Entry[] {
    return entries.length < 2 ? [...entries] : [...new Set(entries)].sort((a, b) => this.compare(a, b));
  }

  compare(a: Entry, b: Entry): number {
    return (this.#positions.get(a) ?? 0) - (this.#positions.get(b) ?? 0);
  }

  /** When the next entry with one of these verdicts lapses. */
  nextLapse(...verdicts: Verdict[]): number | undefined {
    const times = verdicts.flatMap((verdict) => this.standing(verdict)).flatMap(({ until }) => until ?? []);
    return times.length > 0 ? times.reduce((a, b) => Math.min(a, b)) : undefined;
  }

  #take(entry: Entry): void {
    this.#positions.set(entry, this.#positions.size);
    this.#byId.set(entry.id, entry);
    if ((entry.until ?? Infinity) > this.now) this.#change(entry, (others) => [...others, entry]);
    const undone = this.get(entry.undoes);
    if (undone) this.#change(undone, (others) => others.filter((each) => each !== undone));
  }

  #change(entry: Entry, change: (alike: Entry[]) => Entry[]): void {
    const byKey = this.#standing.get(entry.verdict) ?? new Map<string, Entry[]>();
    const key = entryKey(entry);
    const entries = change(byKey.get(key) ?? []);
    if (entries.length > 0) byKey.set(key, entries);
    else byKey.delete(key);
    this.#standing.set(entry.verdict, byKey);
  }
}
