import type { Comment } from "../../support/github/conversation.js";
import type { Pull } from "../../support/github/pull.js";
import { TYPOS, type Typo } from "../../support/typos.js";

export const PAGES = ["README.md", "docs/guide.md"];

/** The typos that a pull request's diff corrects. */
export function fixedBy(pull: Pull): Typo[] {
  const diff = pull.diff(0);
  return TYPOS.filter(({ right }) => diff.includes(`\n+${right}`));
}

/** What maintainers have decided, kept apart from the App and in the manual's terms. */
export class Model {
  readonly ignored = new Set<Typo>();
  readonly unticked = new Set<Typo>();
  readonly closed = new Map<Pull, Typo[]>();
  readonly merged = new Set<Typo>();
  readonly reverted = new Map<Pull, Typo[]>();
  /** Typos about which people said two things, so that either result is fair. */
  readonly unclear = new Set<Typo>();
  readonly commands: Comment[] = [];
  /** People's commits to the App's branch, each with the pull request that was open then. */
  readonly commits = new Map<string, Pull | undefined>();

  setBox(typo: Typo, ticked: boolean) {
    if (!ticked) this.unticked.add(typo);
    else if (this.unticked.delete(typo) && this.isDeclined(typo)) this.unclear.add(typo);
  }

  setIgnored(typo: Typo, ignored: boolean, command: Comment) {
    this.commands.push(command);
    if (ignored) this.ignored.add(typo);
    else if (this.ignored.delete(typo) && this.isDeclined(typo)) this.unclear.add(typo);
  }

  /** A close can catch the App between its push and its update of the body. */
  close(pull: Pull, listed: Typo[], inDiff: Typo[]) {
    this.closed.set(pull, listed);
    for (const typo of [...listed, ...inDiff]) {
      const isInBoth = listed.includes(typo) && inDiff.includes(typo);
      if (!isInBoth && !this.unticked.has(typo)) this.unclear.add(typo);
    }
  }

  mustNotFix(typo: Typo) {
    return this.ignored.has(typo) || (this.isDeclined(typo) && !this.unclear.has(typo));
  }

  mustFix(typo: Typo) {
    return !this.ignored.has(typo) && !this.isDeclined(typo) && !this.unclear.has(typo);
  }

  private isDeclined(typo: Typo) {
    return this.unticked.has(typo) || [...this.closed.values(), ...this.reverted.values()].flat().includes(typo);
  }
}
