import { unless } from "../../../github/errors.js";
import type { Finding } from "../../../proofread/finding.js";
import { findPutBacks } from "../../../pull-request/branch/put-back.js";
import { stillRefused } from "../../../pull-request/decisions/merges.js";
import { asGone, decidedPlaces, identify } from "../../../pull-request/decisions/places.js";
import { corrections, exclusionsOf, type Resolution, resolve } from "../../../pull-request/decisions/resolve.js";
import { recordReverts } from "../../../pull-request/decisions/reverts.js";
import { followOffered } from "../../../pull-request/decisions/totals.js";
import { adoptBuilds, nameDecisions } from "../../../pull-request/decisions/unnamed.js";
import { withEarlierObjects } from "../../../pull-request/earlier-findings.js";
import type { Placed } from "../../../pull-request/identity.js";
import { addCoverage, noCoverage } from "../../../scan/coverage.js";
import { type Proofread, type ProofreadInput, proofreadRepository } from "../../../scan/proofread-repository.js";
import type { Settings } from "../../../settings/load.js";
import type { SettingsProblem } from "../../../source/problem.js";
import type { Store } from "../../../store/store.js";
import { ownAndPublic } from "../../../vocabulary/shown-usage.js";
import type { Vocabulary } from "../../../vocabulary/vocabulary.js";
import type { RepositoryRun, ScanContext } from "../repository-run.js";
import type { Counted } from "./counted.js";
import { keepIndex } from "./kept-index.js";

export interface Typos {
  /** Whatever was decided about them. */
  findings: Placed[];
  /** What could not be read, or was past a limit. */
  problems: SettingsProblem[];
}

interface ProofreadOptions extends Pick<ProofreadInput, "paths"> {
  /** Adds the words of text that is not stored. */
  grow?(stored: Vocabulary): Vocabulary;
}

const MOST_ALLOWED = 2000;

/** What each thread found last. A push leaves most findings as they were. */
const latestFindings = new WeakMap<Store, Finding[]>();

async function ignoredElsewhere(
  { store, installation, facts, decisions }: ScanContext,
  visibility: "all" | "public",
): Promise<Set<string>> {
  const corrected = corrections(decisions);
  const found = await store.ignoredWords.elsewhere(installation.id, facts.id, visibility);
  return new Set([...found].filter((word) => !corrected.has(word)));
}

/** A private repository is quoted in no other. In a public one it can only hold a fix back, and in a private one it is evidence. */
export async function proofread(
  run: ScanContext,
  { source, index }: Pick<Counted, "source" | "index">,
  settings: Settings,
  { paths, grow = (stored) => stored }: ProofreadOptions = {},
): Promise<Proofread> {
  const { store, facts, decisions, installation } = run;
  const ofPublic = store.words.vocabulary(installation.id, "public");
  return proofreadRepository({
    source,
    index,
    settings,
    vocabulary: grow(facts.private ? store.words.vocabulary(installation.id, "all") : ofPublic),
    shown: facts.private ? ownAndPublic(index, ofPublic) : undefined,
    withheld: facts.private ? undefined : store.words.vocabulary(installation.id, "private"),
    paths,
    onlySuggest: await ignoredElsewhere(run, "public"),
    quietlySuggest: await ignoredElsewhere(run, "all"),
    corrections: corrections(decisions),
  });
}

/** Undoes the merged fixes that were refused too late, and forgets those that the text no longer has. */
async function putBacks(run: RepositoryRun, { head }: Counted): Promise<Placed[]> {
  const { state, files } = run;
  const findings: Placed[] = [];
  for (const merge of state.merges) {
    merge.refused = stillRefused(run, merge);
    if (merge.refused.length === 0) continue;
    // The merged files may have been purged from the history.
    const found = (await unless([404], findPutBacks(merge, head.listing, files.read))) ?? [];
    // A head that lags behind the merge does not have them yet.
    if (head.commit !== state.merged.before) merge.refused = found.map(([place]) => place);
    findings.push(...found.map(([, finding]) => finding));
  }
  return findings;
}

/** Gives each finding its place, and takes in what the text itself shows: what has moved, and what was reverted. */
function takeIn(run: RepositoryRun, { head, setup }: Counted, found: readonly Finding[]): Placed[] {
  const { state, decisions, facts } = run;
  const known = [...state.places, ...decidedPlaces(decisions.standing("refuse"), state.places).map(asGone)];
  const { placed, sightings } = identify(found, known, new Set(state.merged.places));
  state.places = sightings;
  adoptBuilds(run, placed);
  if (!setup.mistakes) nameDecisions(decisions, placed);
  followOffered(run, placed);
  return recordReverts(run, placed, { branch: facts.defaultBranch, commit: head.commit });
}

async function scanHead(run: RepositoryRun, counted: Counted, settings: Settings): Promise<Typos> {
  const { findings: found, skipped, read, allowed } = await proofread(run, counted, settings);
  const findings = withEarlierObjects(found, latestFindings.get(run.store) ?? []);
  latestFindings.set(run.store, findings);
  await keepIndex(run.store, run.facts.id, counted.index);
  const paths = counted.source.files.map(({ path }) => path);
  run.state.coverage = addCoverage(noCoverage(), paths, read, settings);
  run.state.allowed = allowed.size > 0 ? [...allowed].sort().slice(0, MOST_ALLOWED) : undefined;
  const notable = skipped.filter(({ notable }) => notable).map(({ path, detail }) => ({ path, message: detail }));
  return { findings: takeIn(run, counted, findings), problems: [...settings.problems, ...notable] };
}

/** Proofreads the head when it is first asked, and again only once a `/fix` has changed what there is to find. */
export function scanner(run: RepositoryRun, counted: Counted): () => Promise<Typos> {
  let last: { corrected: string; typos: Typos } | undefined;
  return async () => {
    const corrected = JSON.stringify([...corrections(run.decisions)]);
    if (last?.corrected !== corrected) {
      const settings = last ? await counted.setup.reload() : counted.setup.settings;
      last = { corrected, typos: await scanHead(run, counted, settings) };
    }
    const problems = last.typos.problems.filter(({ path }) => exclusionsOf(run.decisions, path).length === 0);
    return { findings: [...(await putBacks(run, counted)), ...last.typos.findings], problems };
  };
}

/** What the decisions make of the findings, without those that are ignored or excluded. */
export function resolveAll({ decisions }: ScanContext, findings: readonly Placed[]): Resolution[] {
  return findings.map((finding) => resolve(finding, decisions)).filter(({ standing }) => standing !== "hidden");
}

/** With the judge's opinion, where one may be asked. It is sent nothing that is ignored or excluded. */
export async function judged(run: RepositoryRun, { setup }: Counted, findings: Placed[]): Promise<Placed[]> {
  const { judge, facts, decisions } = run;
  if (!judge || (facts.private && !setup.settings.config.judge.allowPrivate)) return findings;
  return judge.review(findings.filter((finding) => resolve(finding, decisions).standing !== "hidden"));
}
