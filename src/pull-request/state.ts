import type { Finding } from "../proofread/finding.js";
import type { Coverage } from "../scan/coverage.js";
import type { Config } from "../settings/config.js";
import type { Edit } from "../text/splice.js";
import type { TreeEntry } from "./branch/listing.js";
import type { Subject } from "./decisions/entry.js";
import type { Sighting } from "./decisions/places.js";
import type { Fix } from "./identity.js";
import type { Receipt } from "./review/types.js";

const VERSION = 1;

export type CommentPlace = "conversation" | "diff" | "review";

export interface BoxRecord {
  /** As last seen on GitHub or written there. A body that differs holds a new decision. */
  ticked: boolean;
  /** What unticking a fix refuses, or ticking a suggestion accepts. */
  subjects: Subject[];
  /** Other keys of the entries that it shows, which changing it takes back. */
  keys?: string[];
  /** A suggestion's places. */
  places?: Subject[];
}

/** Someone's edit of a body, as its webhook told it. */
export interface BodyEdit {
  /** Digests of the body before and after. */
  from: string;
  to: string;
  at: number;
  editor?: string;
  toggles: [id: string, ticked: boolean][];
}

export interface PullRecord {
  number: number;
  boxes: Record<string, BoxRecord>;
  /** Of the body that the boxes describe. A box that is missing from that body was deleted by someone. */
  signature?: string;
  /** The last config without a mistake, unless that was the default. Refusals are applied under it while it has one. */
  config?: Config;
  /** The tip of the build that the boxes describe. */
  build?: string;
  /** The bodies that we last wrote over, and edits not yet traced to one: enough to recover an overwritten tick. */
  replaced: { digest: string; at: number }[];
  edits: BodyEdit[];
  /** The configured title when we last set it, so that a maintainer's own title stays. */
  title?: string;
  /** The body's reasons may quote counts that are no longer to be shown, so a change to them alone is worth a write. */
  hasOldReasons?: true;
  /** One-time steps that are done. */
  done: ("labels" | "reviewers" | "shared-notice")[];
}

/** A fix as it is stored: on the branch, merged, or shown on someone's pull request. */
export interface PlacedFix extends Fix {
  place: string;
  box: string;
}

export interface PlacedEdit extends Edit {
  word: string;
  line: number;
  place: string;
  whitespace?: true;
  /** The rest of its finding. Release 0.1 did not store it. */
  fix?: Pick<Finding, "rule" | "replacement" | "context"> & { box: string };
}

export interface FileEdits {
  path: string;
  /** The blob with the edits made, which GitHub has. Their offsets refer to the text before. */
  blob: string;
  /** In order, and none overlaps another. */
  edits: PlacedEdit[];
}

/** What one of our pushes left on the branch. */
export interface Build {
  tip: string;
  /** The default branch's head at the time. */
  head: string;
  /** Of what was asked for. While it stays the same, the branch is left alone. */
  signature: string;
  /** Whether someone else's commits lie beneath it. */
  shared: boolean;
  /** By when all of those are known to have been pushed. */
  theirsAt?: number;
  files: FileEdits[];
  /** The ids of the `save` entries that it carries out. */
  saved: string[];
  /** The lists that it changed for those: each one's blob afterwards, and what was there before. */
  lists: { path: string; blob: string; replaced?: TreeEntry }[];
  /** An older release made it, and its edits still have that release's places. */
  isMigrated?: true;
  /** The latest head known to descend from `head`. */
  seenHead?: string;
}

/** What a merged pull request changed, kept so that a refusal which comes too late can put a word back. */
export interface Merge {
  pull: number;
  files: FileEdits[];
  /** The boxes that its body last showed unticked. */
  unticked: string[];
  /** The places that are yet to be put back. */
  refused: string[];
}

/** Places, on the day that begins at `day` in UTC. */
export interface Day {
  day: number;
  proposed: number;
  merged: number;
  declined: number;
}

/** A `rebase` or `recreate` that waits for the branch to be planned. */
export interface Rebuild {
  how: "rebase" | "recreate";
  /** The branch's tip when it was obeyed, and when it was asked for. */
  tip: string;
  at: number;
  /** The key of its answer, and what that must add. */
  answer: string;
  remark?: string;
  isPlanned?: true;
}

/** A request from the dashboard, and the places that it wants in the pull request. */
export interface Obeyed extends Receipt {
  wants?: string[];
  saves?: true;
}

/** What is to be said about a command or another decision. Stored with its effects, so that a retry repeats neither. */
export interface Answer {
  key: string;
  pull: number;
  comment?: { place: CommentPlace; id: number };
  /** What was done, for where a reaction is not possible. */
  done: string[];
  /** What must be said in any case. */
  remarks: string[];
  /** Whether it asked for words to be saved, which may yet fail. */
  saves?: true;
  /** The words that it gave a correction for, which may turn out to be nowhere in the text. */
  corrects?: string[];
  /** How often GitHub has failed on the reaction. */
  failures?: number;
}

/** What proofpull has done in one repository. Stored as JSON; a later release may add optional fields. */
export interface State {
  version: typeof VERSION;
  /** Where the last scan saw each place. */
  places: Sighting[];
  /** The places that a pull request has held and not merged, and since when. */
  offered: Record<string, { fix: PlacedFix; at?: number }>;
  /** The same for those that were merged or are gone. Only their numbers are kept. */
  ended: Day[];
  /** The history that format 2 counted. */
  counted?: Day[];
  /** Places whose fix was merged. One that is found again was reverted, unless the head is still `before`. */
  merged: { branch?: string; before?: string; places: string[] };
  /** Newest first. */
  merges: Merge[];
  /** `withdrawn`: closed, but not as anyone's refusal. */
  pulls: Record<number, "open" | "closed" | "merged" | "withdrawn">;
  latest?: PullRecord;
  /** A body that is on its way to GitHub, whose answer may be lost. A new pull request has no number yet. */
  writing?: Pick<PullRecord, "signature" | "boxes" | "build"> & { pull?: number };
  /** Paths that a push rule has refused. They are tried again for the next pull request, or at `/rescan`. */
  restricted?: string[];
  lastOpenedAt?: number;
  /** Newest first. A build is stored before the branch is moved to it. */
  builds: Build[];
  answers: Answer[];
  rebuild?: Rebuild;
  /** What was lately decided on the dashboard, as Markdown, and the pull request that says so. */
  notes?: { text: string; pull?: number }[];
  /** The dashboard's requests that were carried out, but are still in the inbox. */
  obeyed?: Obeyed[];
  /** The last notice shown as a check run. */
  notice?: string;
  /** Whether the config asked for comments at the last scan. */
  readsComments?: true;
  /** What the last scan read. */
  coverage?: Coverage;
  /** The words that only a word list or the config kept it from doubting. */
  allowed?: string[];
  /** Tries at a first count. */
  countAttempts?: number;
  /** How often in a row the job has started again. */
  restarts?: number;
  /** Whether it was public at the last run, so that the others may have quoted its words. */
  wasPublic?: boolean;
  /** In an organisation's `.github` repository: the config that the others have been told of. */
  sharedConfig?: string;
  /** Which of the installation's other repositories to recheck, for something that happened here. */
  wake?: "with-pull-request" | "all";
}

export function readState(stored: unknown): State {
  const empty: State = {
    version: VERSION,
    places: [],
    offered: {},
    ended: [],
    merged: { places: [] },
    merges: [],
    pulls: {},
    builds: [],
    answers: [],
  };
  if (stored === undefined || stored === null) return empty;
  if ((stored as Partial<State>).version !== VERSION) {
    throw new Error("this repository's state was written by a newer release of proofpull; upgrade this one");
  }
  return { ...empty, ...(stored as State) };
}
