import { isWithin } from "../../../pull-request/commands/exclude.js";
import type { Circumstances } from "../../../pull-request/commands/order.js";
import type { Subject } from "../../../pull-request/decisions/entry.js";
import type { Placed } from "../../../pull-request/identity.js";
import type { Pull } from "../../../pull-request/pull.js";
import type { RepositoryRun } from "../repository-run.js";
import type { Counted } from "../scan/counted.js";

/** The repository as a job has found it. Without `counted`, it has no text to look at. */
export interface Scene {
  open: Pull | undefined;
  counted?: Counted;
  /** All that a command can be about. It scans only when it must. */
  findings(): Promise<Placed[]>;
}

/** Enough files to tell what the settings say of a word or a folder. */
const SAMPLE = 50;

function isInSettings(counted: Counted | undefined, subject: Subject): boolean {
  if (!counted || (subject.kind !== "word" && subject.kind !== "path")) return false;
  const { forFile } = counted.setup.settings;
  const documents = counted.index.files.map(({ path }) => path);
  if (subject.kind === "word") return documents.slice(0, SAMPLE).some((path) => forFile(path).allows(subject.word));
  const inside = documents.filter((path) => isWithin(path, subject.path)).slice(0, SAMPLE);
  return inside.length > 0 && inside.every((path) => forFile(path).excludedBy !== undefined);
}

export async function circumstancesOf(run: RepositoryRun, scene: Scene, isAdmin: boolean): Promise<Circumstances> {
  const { store, decisions, facts } = run;
  const quotable = new Set([facts.id]);
  for (const id of new Set(decisions.standing("ignore").flatMap(({ origin }) => origin.repository ?? [])))
    if ((await store.repositories.get(id))?.private === false) quotable.add(id);
  return {
    isAdmin,
    repositoryId: facts.id,
    quotable,
    open: scene.open,
    findings: await scene.findings(),
    hasPath: (path) => [...(scene.counted?.head.listing.keys() ?? [])].some((each) => isWithin(each, path)),
    isInSettings: (subject) => isInSettings(scene.counted, subject),
  };
}
