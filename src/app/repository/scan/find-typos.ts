import { unless } from "../../../github/errors.js";
import type { Finding } from "../../../proofread/finding.js";
import { findPutBacks } from "../../../pull-request/branch/put-back.js";
import { withEarlierObjects } from "../../../pull-request/earlier-findings.js";
import { addCoverage, noCoverage } from "../../../scan/coverage.js";
import { type Proofread, type ProofreadInput, proofreadRepository } from "../../../scan/proofread-repository.js";
import type { Settings } from "../../../settings/load.js";
import type { SettingsProblem } from "../../../source/problem.js";
import type { Store } from "../../../store/store.js";
import type { Vocabulary } from "../../../vocabulary/vocabulary.js";
import { readAllIgnored } from "../decisions/ignored-words.js";
import type { RepositoryRun, ScanContext } from "../repository-run.js";
import type { Counted } from "./counted.js";
import { keepIndex } from "./kept-index.js";

export interface Typos {
  findings: Finding[];
  /** What could not be read, or was past a limit. */
  problems: SettingsProblem[];
}

interface ProofreadOptions extends Pick<ProofreadInput, "ignored" | "paths"> {
  /** Adds the words of text that is not stored. */
  grow?(stored: Vocabulary): Vocabulary;
}

/** What each thread found last. A push leaves most findings as they were. */
const latestFindings = new WeakMap<Store, Finding[]>();

async function ignoredElsewhere(
  { store, installation, facts, state }: ScanContext,
  visibility: "all" | "public",
): Promise<Set<string>> {
  const corrections = new Map(state.corrections);
  const found = await store.ignoredWords.elsewhere(installation.id, facts.id, visibility);
  return new Set([...found].filter((word) => !corrections.has(word)));
}

/** In a public repository, what private ones taught us can only hold a fix back. */
export async function proofread(
  run: ScanContext,
  { source, index }: Pick<Counted, "source" | "index">,
  settings: Settings,
  { ignored, paths, grow = (stored) => stored }: ProofreadOptions = {},
): Promise<Proofread> {
  const { store, facts, state, installation } = run;
  const visible = facts.private ? "all" : "public";
  return proofreadRepository({
    source,
    index,
    settings,
    vocabulary: grow(store.words.vocabulary(installation.id, visible)),
    withheld: facts.private ? undefined : store.words.vocabulary(installation.id, "private"),
    ignored,
    paths,
    onlySuggest: await ignoredElsewhere(run, visible),
    quietlySuggest: await ignoredElsewhere(run, "all"),
    corrections: new Map(state.corrections),
  });
}

/** Undoes the merged fixes that were refused too late, and forgets those that the text no longer has. */
async function putBacks({ state, files }: RepositoryRun, { head }: Counted): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const merge of state.merges.filter(({ refused }) => refused.length > 0)) {
    // The merged files may have been purged from the history.
    const found = (await unless([404], findPutBacks(merge, head.listing, files.read))) ?? [];
    // A head that lags behind the merge does not have them yet.
    if (head.commit !== state.merged.before) merge.refused = found.map(([place]) => place);
    findings.push(...found.map(([, finding]) => finding));
  }
  return findings;
}

/** All that a command can be about, ignored words included. */
export async function findCandidates(run: RepositoryRun, counted: Counted, settings: Settings): Promise<Finding[]> {
  return [...(await proofread(run, counted, settings)).findings, ...(await putBacks(run, counted))];
}

/** Proofreads the head. */
export async function findTypos(run: RepositoryRun, counted: Counted, settings: Settings): Promise<Typos> {
  const { facts, judge } = run;
  const {
    findings: found,
    skipped,
    read,
  } = await proofread(run, counted, settings, { ignored: await readAllIgnored(run) });
  const findings = withEarlierObjects(found, latestFindings.get(run.store) ?? []);
  latestFindings.set(run.store, findings);
  await keepIndex(run.store, facts.id, counted.index);
  const paths = counted.source.files.map(({ path }) => path);
  run.state.coverage = addCoverage(noCoverage(), paths, read, settings);
  const mayAsk = !facts.private || settings.config.judge.allowPrivate;
  const notable = skipped.filter(({ notable }) => notable).map(({ path, detail }) => ({ path, message: detail }));
  return {
    findings: [...(await putBacks(run, counted)), ...(judge && mayAsk ? await judge.review(findings) : findings)],
    problems: [...settings.problems, ...notable],
  };
}
