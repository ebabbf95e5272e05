import { oncePerObject } from "../../lexicon/remembered.js";
import type { Entry, Origin, Subject } from "../decisions/entry.js";
import type { DecisionLog, Records } from "../decisions/log.js";
import { fixesIn } from "../decisions/placed-fix.js";
import { entryKey, wordKey } from "../decisions/subjects.js";
import { boxId, isPutBack, type Placed, possibleBoxIds, twinBox } from "../identity.js";
import { USAGE } from "../messages.js";
import type { Pull } from "../pull.js";
import { quoteAll } from "../quote.js";
import type { Answer, CommentPlace, Merge, PlacedFix, State } from "../state.js";
import { type DiffLine, fixesAt } from "./diff-line.js";
import type { Target } from "./targets.js";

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

export interface Circumstances {
  isAdmin: boolean;
  repositoryId: number;
  /** This repository, and the public ones among those where something was decided for the whole installation. */
  quotable: ReadonlySet<number>;
  /** All that a scan finds, whatever was decided about it. */
  findings: readonly Placed[];
  /** Whether the default branch has this file or folder. */
  hasPath(path: string): boolean;
  /** Whether a config or a word list leaves this word or path alone anyway. */
  isInSettings(subject: Subject): boolean;
  /** Our open pull request. */
  open?: Pull;
  /** Set if the comment is on someone else's pull request. */
  shown?: Shown;
}

type Decided = Omit<Entry, "id" | "origin">;

/** Made once, so that a run of orders does not work out each finding's keys again. */
const asTargets = oncePerObject((finding: Placed): Record<"shown" | "unshown", Target> => {
  const fix = { ...finding, box: boxId(finding) };
  return { shown: { ...fix, isShown: true }, unshown: { ...fix, isShown: false } };
});

/** Deliveries come in any order. Comments are dated in whole seconds, and each kind has its own series of ids. */
function isLater(one: Origin, other: Origin): boolean {
  if (one.via !== "command" && one.via !== "dashboard") return false;
  const [time = 0, otherTime = 0] = [one, other].map(({ at = 0 }) => Math.floor(at / 1000));
  const [[place, id] = [], [otherPlace, otherId] = []] = [one.comment, other.comment];
  return time > otherTime || (time === otherTime && place === otherPlace && (id ?? 0) > (otherId ?? 0));
}

/** One comment, or one request from the dashboard, that is being obeyed, and the steps that its commands share. */
export class Order implements Records {
  readonly state: State;
  readonly decisions: DecisionLog;
  readonly answer: Answer;
  /** Set if it is about a pull request that was merged lately. */
  readonly merge: Merge | undefined;
  /** The fixes that the scan finds. */
  readonly found: Target[];
  /** Those that it should bring into the pull request. */
  readonly wanted: Target[] = [];

  constructor(
    { state, decisions }: Records,
    readonly origin: Origin,
    readonly circumstances: Circumstances,
    readonly comment?: Comment,
  ) {
    const { findings, shown } = circumstances;
    [this.state, this.decisions] = [state, decisions];
    const answered = comment && { place: comment.place, id: comment.id };
    this.answer = {
      key: answered ? answerKey(answered) : "",
      pull: origin.pull ?? 0,
      comment: answered,
      done: [],
      remarks: [],
    };
    this.merge = state.merges.find(({ pull }) => pull === origin.pull);
    const boxes = state.latest?.boxes ?? {};
    this.found = findings.map((finding) => {
      const isListed = possibleBoxIds(finding).some((id) => id in boxes || twinBox(id) in boxes);
      // The correction of a put-back is the refused word, and naming that again must not drop it.
      return asTargets(finding)[!shown && isListed && !isPutBack(finding) ? "shown" : "unshown"];
    });
    this.found.unshift(...(shown?.all ?? []).map((fix) => ({ ...fix, isShown: true })));
  }

  /** The fixes that these merges made. */
  mergedFixes(merges: readonly Merge[]): Target[] {
    return merges.flatMap(({ files }) => fixesIn(files)).map((fix) => ({ ...fix, isShown: true }));
  }

  /** The fixes on the line of the diff that the comment is on. */
  onLine(): Target[] {
    const diffLine = this.comment?.diffLine;
    const builds = this.merge ? [this.merge] : this.state.builds;
    const fixes = this.circumstances.shown?.onLine ?? (diffLine ? fixesAt(builds, diffLine) : []);
    return fixes.map((fix) => ({ ...(this.found.find(({ place }) => place === fix.place) ?? fix), isShown: true }));
  }

  refuse(name: keyof typeof USAGE, problem: string): void {
    this.answer.remarks.push(`${problem} Usage: ${USAGE[name]}.`);
  }

  /** Adds an entry, unless a later command about its subject, or under `moreKeys`, has been obeyed already. */
  decide(decided: Decided, moreKeys: readonly string[] = []): boolean {
    const { decisions, origin } = this;
    const keys = [entryKey(decided), ...moreKeys];
    const isOvertaken = (
      ["take-back", "correct", ...(decided.verdict === "correct" ? ["ignore" as const] : [])] as const
    )
      .flatMap((verdict) => decisions.about(verdict, keys))
      .some((entry) => entry.isEverywhere === decided.isEverywhere && isLater(entry.origin, origin));
    const repository = decided.isEverywhere && this.circumstances.repositoryId;
    if (!isOvertaken) decisions.add({ ...decided, origin: { ...origin, repository } });
    return !isOvertaken;
  }

  /** Takes back those of the entries that came before this order, and gives them. */
  takeBack(entries: readonly Entry[]): Entry[] {
    const earlier = this.decisions.inOrder(entries).filter(({ origin }) => !isLater(origin, this.origin));
    this.decisions.takeBack(earlier, this.origin);
    return earlier;
  }

  /** The standing entries about these words, in this repository or in the whole installation. */
  aboutWords(verdict: Entry["verdict"], words: readonly string[], isEverywhere = false): Entry[] {
    return this.decisions
      .about(verdict, words.map(wordKey))
      .filter((each) => Boolean(each.isEverywhere) === isEverywhere);
  }

  warnIfIgnoredByOrg(words: readonly string[]): boolean {
    const still = words.filter((word) => this.aboutWords("ignore", [word], true).length > 0);
    if (still.length === 0) return false;
    this.answer.remarks.push(
      `Still ignored in every repository: ${quoteAll(still)}. An admin can undo that with \`/unignore --org\`.`,
    );
    return true;
  }
}

export function answerKey({ place, id }: Pick<Comment, "place" | "id">): string {
  return `${place}-${id}`;
}
