import type { Comment } from "../../support/github/conversation.js";
import { patchOf } from "../../support/github/git/patches.js";
import type { Pull } from "../../support/github/pull.js";
import { TYPOS, type Typo } from "../../support/typos.js";

export const PAGES = ["README.md", "docs/guide.md"];

/** A typo on one page. */
export interface Place {
  typo: Typo;
  path: string;
}

function placesChanged(pull: Pull, to: "right" | "wrong"): Place[] {
  return pull.changes.flatMap((change) => {
    const added = patchOf(pull.repository.objects, change, 0).hunks.flatMap(({ lines }) => lines);
    return TYPOS.filter((typo) => added.includes(`+${typo[to]}`)).map((typo) => ({ typo, path: change.path }));
  });
}

export function placesFixedBy(pull: Pull): Place[] {
  return placesChanged(pull, "right");
}

/** The typos that a pull request's diff corrects. */
export function fixedBy(pull: Pull): Typo[] {
  return [...new Set(placesFixedBy(pull).map(({ typo }) => typo))];
}

/** The typos that it writes again, since they were refused too late. */
export function putBackBy(pull: Pull): Typo[] {
  return [...new Set(placesChanged(pull, "wrong").map(({ typo }) => typo))];
}

/** The boxes that fix a typo, or with the mark for bold, those that put one back. */
export function boxesOf(pull: Pull | undefined, mark = "~~") {
  return (pull?.boxes ?? []).flatMap(({ ticked, text }) =>
    TYPOS.filter(({ word }) => text.includes(mark + word + mark)).map((typo) => ({ typo, ticked })),
  );
}

interface Command {
  pull: Pull;
  comment: Comment;
}

/** What maintainers have decided, kept apart from the App and in the manual's terms. */
export class Model {
  readonly ignored = new Set<Typo>();
  readonly unticked = new Set<Typo>();
  readonly closed = new Map<Pull, Place[]>();
  readonly merged = new Set<Typo>();
  readonly reverted = new Map<Pull, Place[]>();
  /** Closed by a bot less than 30 days ago. */
  readonly putOff = new Map<Pull, Place[]>();
  /** Taken off one page and written on another, which the App may have seen as one move. */
  readonly moved = new Set<Typo>();
  readonly removed: Place[] = [];
  readonly written: Place[] = [];
  /** Typos about which people said two things, so that either result is fair. */
  readonly unclear = new Set<Typo>();
  readonly commands: Command[] = [];
  /** People's commits to the App's branch, each with the pull request that was open then. */
  readonly commits = new Map<string, Pull | undefined>();

  /** Since the App last settled. `/unignore` also lifts a decline, so one that overtakes it may be lifted too. */
  readonly unignored = new Set<Typo>();

  setBox(typo: Typo, ticked: boolean) {
    if (this.unignored.has(typo)) this.unclear.add(typo);
    if (!ticked) this.unticked.add(typo);
    else if (this.unticked.delete(typo) && this.isDeclined(typo)) this.unclear.add(typo);
  }

  setIgnored(typo: Typo, ignored: boolean, command: Command) {
    this.commands.push(command);
    if (ignored) this.ignored.add(typo);
    else if (this.ignored.delete(typo) && (this.isDeclined(typo) || this.merged.has(typo))) this.unclear.add(typo);
    if (!ignored) this.unignored.add(typo);
  }

  /** It declines the places in its diff. */
  close(pull: Pull, listed: Typo[], inDiff: Place[]) {
    this.closed.set(pull, inDiff);
    for (const { typo } of inDiff) {
      // A close can catch the App between its push and its update of the body.
      if ((!listed.includes(typo) && !this.unticked.has(typo)) || this.unignored.has(typo)) this.unclear.add(typo);
    }
  }

  write(place: Place) {
    if (this.removed.some(({ typo, path }) => typo === place.typo && path !== place.path)) this.moved.add(place.typo);
    this.written.push(place);
  }

  remove(place: Place) {
    if (this.written.some(({ typo, path }) => typo === place.typo && path !== place.path)) this.moved.add(place.typo);
    this.removed.push(place);
  }

  /** The App has seen all that happened. */
  settle() {
    this.unignored.clear();
    this.removed.length = 0;
    this.written.length = 0;
  }

  mustNotFix(place: Place) {
    const { typo } = place;
    const isInPlace = this.isAmong([this.closed, this.reverted], place) && !this.moved.has(typo);
    return this.ignored.has(typo) || ((this.unticked.has(typo) || isInPlace) && !this.unclear.has(typo));
  }

  mustFix({ typo, path }: Place) {
    const isInPlace = (this.moved.has(typo) || path === "" ? PAGES : [path]).some((each) =>
      this.isAmong([this.closed, this.reverted, this.putOff], { typo, path: each }),
    );
    return !(this.ignored.has(typo) || this.unticked.has(typo) || isInPlace || this.unclear.has(typo));
  }

  private isDeclined(typo: Typo) {
    return this.unticked.has(typo) || PAGES.some((path) => this.isAmong([this.closed], { typo, path }));
  }

  private isAmong(records: Map<Pull, Place[]>[], { typo, path }: Place) {
    const places = records.flatMap((record) => [...record.values()].flat());
    return places.some((place) => place.typo === typo && place.path === path);
  }
}
