// What the manual says that each decision means, written with no key, digest or scan.

export const SLIPS = {
  recieve: ["Team # will always % a reply.", "receive"],
  seperate: ["Team # has a % folder for logs.", "separate"],
  occured: ["On day # the error % twice.", "occurred"],
  neccessary: ["For team # it is % to wait.", "necessary"],
} as const;
export type Word = keyof typeof SLIPS;

/** What is in it is only ever suggested. */
export const CHANGELOG = "CHANGELOG.md";

export interface Place {
  number: number;
  word: Word;
  path: string;
  line: number;
  isFixed: boolean;
  /** Words that were added to its sentence. */
  tail: string;
  /** Whether it has been proposed since it was last merged, and whether it was reverted. */
  isProposed?: boolean;
  wasReverted?: boolean;
}

export type Decision =
  | { kind: "ignored"; word: Word }
  | { kind: "excluded"; word: string }
  | { kind: "snoozed"; word: "" }
  /** Without a place, it is the word's box. */
  | { kind: "declined" | "accepted"; word: Word; place?: Place; untickedIn?: number; closed?: number };

export function sentenceOf({ word, number, tail }: Place, isFixed: boolean) {
  const [template, right] = SLIPS[word];
  return template
    .replace("#", String(number))
    .replace("%", isFixed ? right : word)
    .replace(/\.$/, `${tail}.`);
}

export function nameOf(decision: Decision) {
  return `${decision.kind} ${decision.word}${"place" in decision && decision.place ? ` ${decision.place.number}` : ""}`;
}

export class Reference {
  readonly places: Place[] = [];
  /** Those that stand, oldest first. */
  decisions: Decision[] = [];
  proposed = 0;
  merged = 0;

  get typos() {
    return this.places.filter(({ isFixed }) => !isFixed);
  }

  get isSnoozed() {
    return this.decisions.some(({ kind }) => kind === "snoozed");
  }

  /** What the open pull request's diff must fix. */
  get inDiff() {
    return this.isSnoozed ? [] : this.typos.filter((place) => this.standing(place) === "wanted");
  }

  get totals() {
    const held = this.typos.filter(({ isProposed, wasReverted }) => isProposed || wasReverted);
    const { proposed, merged } = this;
    return { proposed, merged, declined: held.filter((place) => this.refusals(place).length > 0).length };
  }

  text(path: string, alsoFixed: Place[] = []) {
    const inFile = this.places.filter((place) => place.path === path);
    return inFile.map((place) => `${sentenceOf(place, place.isFixed || alsoFixed.includes(place))}\n`).join("\n");
  }

  takeBack(test: (decision: Decision) => boolean) {
    this.decisions = this.decisions.filter((decision) => !test(decision));
  }

  acceptances(place: Place) {
    return this.decisions.filter((each) => each.kind === "accepted" && place.path === CHANGELOG && covers(each, place));
  }

  refusals(place: Place) {
    const isAccepted = this.acceptances(place).length > 0;
    return this.decisions.filter((each) => {
      if (each.kind === "excluded") return place.path.startsWith(`${each.word}/`);
      if (each.kind === "declined") return covers(each, place) && !(isAccepted && each.untickedIn);
      return each.kind === "ignored" && each.word === place.word;
    });
  }

  standing(place: Place) {
    const refusals = this.refusals(place);
    if (refusals.some(({ kind }) => kind !== "declined")) return "hidden";
    if (refusals.length > 0) return "refused";
    return place.path === CHANGELOG && this.acceptances(place).length === 0 ? "open" : "wanted";
  }

  boxes(pull: number) {
    return (Object.keys(SLIPS) as Word[]).flatMap((word) => {
      const ofWord = this.typos.filter((place) => place.word === word);
      const isListed = (place: Place) => this.refusals(place).every((each) => each.untickedIn === pull);
      const fixes = ofWord.filter((place) => place.path !== CHANGELOG && isListed(place));
      const suggestions = ofWord.filter((place) => place.path === CHANGELOG && this.refusals(place).length === 0);
      const boxOf = (isFix: boolean, places: Place[]) => {
        const wanted = places.filter((place) => this.standing(place) === "wanted");
        return places.length > 0 ? { word, isFix, ticked: wanted.length > 0, wanted } : [];
      };
      return [boxOf(true, fixes), boxOf(false, suggestions)].flat();
    });
  }

  /** The App has caught up. */
  settle() {
    for (const place of this.inDiff.filter(({ isProposed }) => !isProposed)) {
      place.isProposed = true;
      this.proposed++;
    }
  }
}

function covers(decision: Decision, place: Place) {
  return decision.word === place.word && (decision.place ?? place) === place;
}
