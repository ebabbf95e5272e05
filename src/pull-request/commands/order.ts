import type { Finding } from "../../proofread/finding.js";
import { keyOf } from "../../text/tokens.js";
import { isPutBack } from "../branch/put-back.js";
import { fixesIn, type PlacedFix, placeFinding } from "../decisions/placed-fix.js";
import { possibleBoxIds, twinBox } from "../identity.js";
import { USAGE } from "../messages.js";
import { quoteAll } from "../quote.js";
import type { Answer, CommentPlace, IgnoreChange, Merge, State } from "../state.js";
import { type DiffLine, fixesAt } from "./diff-line.js";
import type { Target } from "./targets.js";

const REMEMBERED_WORDS = 500;

export interface Comment {
  pull: number;
  place: CommentPlace;
  id: number;
  /** In epoch milliseconds. */
  at: number;
  diffLine?: DiffLine;
}

/** The fixes that were shown on someone else's pull request: all, and those on a comment's line. */
export interface Shown {
  all: readonly PlacedFix[];
  onLine: readonly PlacedFix[];
}

/** A request from the dashboard is obeyed as a comment is. Its `pull` is 0 if none was open. */
type Source = Omit<Comment, "place"> & { place: CommentPlace | "dashboard" };

export interface Circumstances {
  isAdmin: boolean;
  isPrivate: boolean;
  ignored: { here: ReadonlySet<string>; org: ReadonlySet<string> };
  /** All that a scan finds, ignored and declined or not. */
  findings: readonly Finding[];
  /** Set if the comment is on someone else's pull request. */
  shown?: Shown;
}

/** One comment that is being obeyed, and the steps that its commands share. */
export class Order {
  readonly answer: Answer & { changes: IgnoreChange[] };
  readonly ignored: { here: Set<string>; org: Set<string> };
  /** Set if the comment is on a pull request that was merged lately. */
  readonly merge: Merge | undefined;
  /** The fixes that the scan finds. */
  readonly found: Target[];

  constructor(
    readonly state: State,
    readonly comment: Source,
    readonly circumstances: Circumstances,
  ) {
    const { pull, place, id } = comment;
    const { ignored, findings, shown } = circumstances;
    const answered = place === "dashboard" ? undefined : { place, id };
    this.answer = { key: answerKey(comment), pull, comment: answered, done: [], remarks: [], changes: [] };
    this.ignored = { here: new Set(ignored.here), org: new Set(ignored.org) };
    this.merge = state.merges.find((merge) => merge.pull === pull);
    const boxes = state.latest?.boxes ?? {};
    this.found = findings.map((finding) => {
      const isListed = possibleBoxIds(finding).some((id) => id in boxes || twinBox(id) in boxes);
      // The correction of a put-back is the refused word, and naming that again must not drop it.
      return { ...placeFinding(finding), isShown: !shown && isListed && !isPutBack(finding) };
    });
    this.found.unshift(...(shown?.all ?? []).map((fix) => ({ ...fix, isShown: true })));
  }

  /** The fixes that these merges made. */
  mergedFixes(merges: readonly Merge[]): Target[] {
    return merges.flatMap(({ files }) => fixesIn(files)).map((fix) => ({ ...fix, isShown: true }));
  }

  /** The fixes on the line of the diff that the comment is on. */
  onLine(): Target[] {
    const { diffLine } = this.comment;
    const builds = this.merge ? [this.merge] : this.state.builds;
    const fixes = this.circumstances.shown?.onLine ?? (diffLine ? fixesAt(builds, diffLine) : []);
    return fixes.map((fix) => ({ ...(this.found.find(({ place }) => place === fix.place) ?? fix), isShown: true }));
  }

  refuse(name: keyof typeof USAGE, problem: string): void {
    this.answer.remarks.push(`${problem} Usage: ${USAGE[name]}.`);
  }

  changeIgnored(change: IgnoreChange["change"], org: boolean, given: readonly string[]): void {
    // Release 0.1 stored a curly apostrophe as it was typed.
    const curly = change === "remove" ? given.map((word) => keyOf(word).replaceAll("'", "’")) : [];
    const words = [...new Set([...given.map(keyOf), ...curly])];
    for (const word of words) this.ignored[org ? "org" : "here"][change === "add" ? "add" : "delete"](word);
    if (words.length > 0) this.answer.changes.push({ change, org, words });
  }

  warnIfIgnoredByOrg(words: readonly string[]): boolean {
    const still = words.filter((word) => this.ignored.org.has(keyOf(word)));
    if (still.length === 0) return false;
    this.answer.remarks.push(
      `Still ignored in every repository: ${quoteAll(still)}. An admin can undo that with \`/unignore --org\`.`,
    );
    return true;
  }

  forgetSaved(words: readonly string[]): void {
    const keys = new Set(words.map(keyOf));
    this.state.savedWords = this.state.savedWords.filter((word) => !keys.has(keyOf(word)));
  }

  /** False if a later comment about this word, or this key of a decline, has been obeyed already. */
  claim(subject: string, org = false): boolean {
    const { at, id, place } = this.comment;
    // Times are in whole seconds, and each kind of comment has its own series of ids.
    const isLater = ([, time, otherId, otherPlace]: State["commandTimes"][number]): boolean =>
      time > at || (time === at && otherPlace === place && otherId > id);
    const key = `${org ? "--org " : ""}${keyOf(subject)}`;
    const times = this.state.commandTimes;
    if (times.some((entry) => entry[0] === key && isLater(entry))) return false;
    const others = times.filter(([other]) => other !== key).slice(1 - REMEMBERED_WORDS);
    this.state.commandTimes = [...others, [key, at, id, place]];
    return true;
  }
}

export function answerKey({ place, id }: Pick<Source, "place" | "id">): string {
  return `${place}-${id}`;
}
