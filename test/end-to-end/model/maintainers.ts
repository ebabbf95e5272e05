import { BRANCH } from "../../../src/pull-request/pull.js";
import { CONFIG_PATH } from "../../../src/settings/config.js";
import { contains } from "../../support/github/git/history.js";
import { MergeConflict } from "../../support/github/git/patches.js";
import type { Pull } from "../../support/github/pull.js";
import { Refusal } from "../../support/github/refusal.js";
import type { Repository } from "../../support/github/repository.js";
import type { Random } from "../../support/random.js";
import { TYPOS, type Typo } from "../../support/typos.js";
import { boxesOf, fixedBy, Model, PAGES, placesFixedBy } from "./model.js";

/** A blank page has a numbered place for each typo's sentence. */
function blank(typo: Typo) {
  return `Item ${TYPOS.indexOf(typo)}.`;
}

export const BLANK_PAGES = Object.fromEntries(PAGES.map((path) => [path, `${TYPOS.map(blank).join("\n\n")}\n`]));

/** Ways in which people type a command. */
const WAYS = [
  (name, word) => `/${name} ${word}`,
  (name, word) => `/${name}: '${word}'.`,
  (name, word) => `/${name} ${word} because it is a name`,
  (name, word) => `/${name} ${word}’s\n-- \nSent from my phone`,
  (name, word) => `/${name} ${word}\n---\nThanks`,
  (name, word) => `> Is this right?\n/${name} ${word}`,
  (name, word) => `Two things:\n- /${name} ${word}\n- /list`,
  (name, word) => `@proofpull ${name} ${word}, thanks`,
] satisfies ((name: string, word: string) => string)[];

/** People who act at random on one repository, and note in a model what they may expect from it. */
export class Maintainers {
  readonly model = new Model();
  readonly story: string[] = [];

  constructor(
    private readonly repository: Repository,
    private readonly random: Random,
  ) {}

  /** An act that is not possible just now, such as a merge with a conflict, is left out. */
  act(when = "") {
    const acts = [
      ...Array(5).fill(this.addTypo),
      ...Array(2).fill(this.toggleBox),
      ...Array(3).fill(this.command),
      ...[this.ignoreOnLine, this.ignoreByCorrection, this.deleteLine, this.closeAsBot],
      // Mended soon, so that most of a life is spent with new fixes coming.
      ...Array(this.repository.read(CONFIG_PATH) ? 5 : 1).fill(this.toggleConfig),
      ...[this.removeTypo, this.close, this.reopen, this.merge, this.revert],
      ...[this.commitToBranch, this.updateBranch, this.deleteBranch],
    ];
    try {
      const told = this.random.pick(acts).call(this, this.repository.openPulls[0]);
      if (told) this.story.push(told + when);
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof MergeConflict)) throw error;
    }
  }

  addTypo() {
    const [typo, path] = [this.random.pick(TYPOS), this.random.pick(PAGES)];
    // Writing a merged fix's typo again is a revert in all but name.
    if (this.model.merged.has(typo)) return;
    if (!this.replace(path, blank(typo), typo.wrong)) return;
    this.model.write({ typo, path });
    return `write ${typo.word} in ${path}`;
  }

  removeTypo() {
    const path = this.random.pick(PAGES);
    const typo = this.random.shuffle(TYPOS).find(({ wrong }) => this.repository.read(path)?.includes(wrong));
    if (!typo || !this.replace(path, typo.wrong, blank(typo))) return;
    this.model.remove({ typo, path });
    return `remove ${typo.word} from ${path}`;
  }

  toggleBox(pull?: Pull) {
    const [box] = this.random.shuffle(boxesOf(pull));
    if (!pull || !box) return;
    pull[box.ticked ? "untick" : "tick"](`~~${box.typo.word}~~`);
    this.model.setBox(box.typo, !box.ticked);
    return `${box.ticked ? "untick" : "tick"} ${box.typo.word} on #${pull.number}`;
  }

  deleteLine(pull?: Pull) {
    const [box] = this.random.shuffle(boxesOf(pull));
    if (!pull || !box) return;
    pull.deleteBox(`~~${box.typo.word}~~`);
    this.model.setBox(box.typo, false);
    return `delete the line of ${box.typo.word} on #${pull.number}`;
  }

  toggleConfig() {
    const isBroken = this.repository.read(CONFIG_PATH) !== undefined;
    this.repository.push({ [CONFIG_PATH]: isBroken ? null : "colour: blue\n" });
    return isBroken ? "mend the config" : "break the config";
  }

  command(open?: Pull) {
    const [pull] = this.random.shuffle(this.repository.pulls);
    const [name, choices] = this.random.chance(0.7)
      ? ["ignore", boxesOf(open).map(({ typo }) => typo)]
      : ["unignore", [...this.model.ignored]];
    const [typo] = this.random.shuffle(choices);
    if (!pull || !typo) return;
    const by = this.random.pick(["admin", "writer", "writer", "reader"]);
    const comment = pull.comment(this.random.pick(WAYS)(name, typo.word), { by });
    if (by !== "reader") this.model.setIgnored(typo, name === "ignore", { pull, comment });
    return `${by} says ${JSON.stringify(comment.body)} on #${pull.number}`;
  }

  ignoreOnLine(pull?: Pull) {
    const [place] = this.random.shuffle(pull ? placesFixedBy(pull) : []);
    if (!pull || !place) return;
    const { typo, path } = place;
    const line = String(pull.files[path]).split("\n").indexOf(typo.right) + 1;
    const comment = pull.commentOnLine(this.random.pick(["/ignore", "/ignore it's a quote"]), { path, line });
    this.model.setIgnored(typo, true, { pull, comment });
    return `${JSON.stringify(comment.body)} on the line of ${typo.word} in ${path} on #${pull.number}`;
  }

  ignoreByCorrection(pull?: Pull) {
    const [box] = this.random.shuffle(boxesOf(pull));
    if (!pull || !box) return;
    const comment = pull.comment(`/ignore ${box.typo.correction}`);
    this.model.setIgnored(box.typo, true, { pull, comment });
    return `${JSON.stringify(comment.body)} on #${pull.number}`;
  }

  close(pull?: Pull) {
    if (!pull) return;
    pull.close();
    const listed = boxesOf(pull).map(({ typo }) => typo);
    this.model.close(pull, listed, placesFixedBy(pull));
    return `close #${pull.number}`;
  }

  closeAsBot(pull?: Pull) {
    if (!pull) return;
    pull.close({ by: "stale[bot]" });
    this.model.putOff.set(pull, placesFixedBy(pull));
    return `a bot closes #${pull.number}`;
  }

  reopen() {
    const [pull] = this.random.shuffle(this.repository.pulls.filter(({ state }) => state === "closed").slice(-2));
    if (!pull) return;
    pull.reopen();
    this.model.closed.delete(pull);
    this.model.putOff.delete(pull);
    return `reopen #${pull.number}`;
  }

  merge(pull?: Pull) {
    if (!pull) return;
    const method = this.random.pick(["merge", "squash"] as const);
    pull.merge({ method });
    for (const typo of fixedBy(pull)) this.model.merged.add(typo);
    return `${method} #${pull.number}`;
  }

  revert() {
    const pull = this.repository.pulls.findLast((each) => each.merged && !this.model.reverted.has(each));
    if (!pull) return;
    pull.revert();
    this.model.reverted.set(pull, placesFixedBy(pull));
    return `revert #${pull.number}`;
  }

  commitToBranch(pull?: Pull) {
    if (!this.repository.tip(BRANCH)) return;
    const path = `notes/${this.story.length}.txt`;
    this.model.commits.set(this.repository.push({ [path]: "A note.\n" }, { branch: BRANCH }).id, pull);
    return `commit ${path} to the branch`;
  }

  updateBranch(pull?: Pull) {
    if (!pull || contains(this.repository.objects, pull.headSha, pull.baseSha)) return;
    pull.updateBranch();
    this.model.commits.set(pull.headSha, pull);
    return `press "Update branch" on #${pull.number}`;
  }

  deleteBranch() {
    if (!this.repository.tip(BRANCH)) return;
    this.repository.deleteBranch(BRANCH);
    for (const [commit, pull] of this.model.commits) if (!pull) this.model.commits.delete(commit);
    return "delete the branch";
  }

  private replace(path: string, from: string, to: string) {
    const text = this.repository.read(path) ?? "";
    return text.includes(from) && this.repository.push({ [path]: text.replace(from, to) });
  }
}
