import { formatOf, isAmong } from "../../formats/index.js";
import type { Finding } from "../../proofread/finding.js";
import { type Listing, withChanges } from "../../pull-request/branch/listing.js";
import { type NewTypo, newTypos } from "../../pull-request/contribution/new-typos.js";
import { asGone, decidedPlaces, identify } from "../../pull-request/decisions/places.js";
import { resolve } from "../../pull-request/decisions/resolve.js";
import type { Placed } from "../../pull-request/identity.js";
import { chooseFiles } from "../../scan/choose-files.js";
import { indexRepository } from "../../scan/index-repository.js";
import { type Config, ConfigError } from "../../settings/config.js";
import { loadSettings, type Settings } from "../../settings/load.js";
import type { RepositorySource } from "../../source/repository-source.js";
import { countWords } from "../../vocabulary/count-words.js";
import { grownVocabulary } from "../../vocabulary/grown-vocabulary.js";
import type { Vocabulary } from "../../vocabulary/vocabulary.js";
import { RepositoryFiles } from "../repository/repository-files.js";
import { proofread } from "../repository/scan/find-typos.js";
import { recallIndex } from "../repository/scan/kept-index.js";
import { readSettings, type Setup } from "../repository/scan/read-settings.js";
import type { ContributionRun } from "./contribution-run.js";
import type { Change, Changes } from "./read-changes.js";
import { readDocuments } from "./read-documents.js";

/** What may be a config or a word list. A wrong guess costs only a request later, or a few bytes. */
const LIKELY_LIST = /\.(?:txt|dic|jsonc?|ya?ml|toml|cfg|ini|pws)$|(?:^|\/)(?:\.[^/.]+|WORDLIST)$/;
const MAX_LISTS_AHEAD = 20;
const MAX_LIST_AHEAD_BYTES = 100_000;

export interface Report {
  mode: Config["contributions"];
  /** File by file, and in order within each. */
  typos: NewTypo[];
  /** How many changed files were past the limits. */
  unread: number;
}

function listsAmong(changed: readonly Change[]): Change[] {
  const lists = changed.filter(
    ({ path, entry }) => LIKELY_LIST.test(path) && (entry.size ?? 0) <= MAX_LIST_AHEAD_BYTES,
  );
  return lists.slice(0, MAX_LISTS_AHEAD);
}

/** Proofreads `paths` among the rest of the repository's prose. Nothing that is counted here is stored. */
async function proofreadAmongRest(
  run: ContributionRun,
  files: RepositoryFiles,
  listing: Listing,
  paths: ReadonlySet<string>,
  settings: Settings,
): Promise<Finding[]> {
  const { store, stored, facts } = run;
  // The rest is only context, and not worth a request. Another base branch may have thousands of files that differ.
  const rest = [...listing].filter(([path]) => isAmong(path, settings.formats) && !paths.has(path));
  const missing = new Set(
    await store.blobs.missing(
      facts.id,
      rest.map(([, { id }]) => id),
    ),
  );
  const dropped = rest.filter(([, { id }]) => missing.has(id)).map(([path]) => ({ path, entry: undefined }));
  const source = files.source(withChanges(listing, dropped));
  const kept = await recallIndex(store, facts.id, stored.countedHead !== undefined);
  const index = await indexRepository(source, { formats: settings.formats, previous: kept });
  // The share of a repository that has just gone public is still among the private sums.
  const share = stored.private && !facts.private ? new Map() : await store.words.share(facts.id);
  const grow = (vocabulary: Vocabulary): Vocabulary => grownVocabulary(vocabulary, share, countWords(index));
  return (await proofread(run, { source, index }, settings, { paths, grow })).findings;
}

/** A place is the one that the default branch has, or that was refused here, even if it has been reworded or moved. */
function placedAsOnBase({ state, decisions, pull }: ContributionRun, found: Finding[], touched: Set<string>): Placed[] {
  const refusals = decisions.standing("refuse");
  const onBase = state.places.map((each) => (touched.has(each[1]) ? each : asGone(each)));
  const here = decidedPlaces(
    refusals.filter(({ origin }) => origin.pull === pull.number),
    onBase,
  );
  return identify(found, [...onBase, ...here, ...decidedPlaces(refusals, [...onBase, ...here]).map(asGone)]).placed;
}

/** Of the pull request's own settings, only the words that they allow count. */
async function withoutListed(typos: NewTypo[], merged: RepositorySource, { options }: Setup): Promise<NewTypo[]> {
  try {
    const { forFile } = await loadSettings(merged, options);
    return typos.filter(
      ({ finding: { rule, path, word } }) =>
        rule === "correction" || rule === "whitespace" || !forFile(path).allows(word),
    );
  } catch (error) {
    if (error instanceof ConfigError) return typos;
    throw error;
  }
}

/** What a pull request's new lines get wrong, by the base branch's settings and the maintainers' decisions. */
export async function findNewTypos(run: ContributionRun, { base, changed, removed }: Changes): Promise<Report> {
  const { store, facts, remote, decisions } = run;
  const passing = new Set(changed.flatMap(({ entry, before }) => [entry.id, ...(before ? [before.id] : [])]));
  const files = new RepositoryFiles(store, facts.id, remote, passing);
  const all = [...removed.map((path) => ({ path, entry: undefined })), ...changed];
  const setup = await readSettings(
    run,
    files.source(base),
    changed.map(({ path }) => path),
  );
  const { settings } = setup;
  const mode = settings.config.enabled && !setup.mistakes ? settings.config.contributions : "off";
  if (mode === "off") return { mode, typos: [], unread: 0 };

  const listing = withChanges(
    base,
    all.filter(({ path }) => isAmong(path, settings.formats)),
  );
  const readable = new Set(
    (await chooseFiles(files.source(listing), settings.formats)).flatMap(({ path, skipped }) => (skipped ? [] : path)),
  );
  const wanted = changed.filter(({ path }) => readable.has(path) && settings.forFile(path).excludedBy === undefined);
  const { documents, unread } = await readDocuments(run, files, wanted, listsAmong(changed));
  if (documents.size === 0) return { mode, typos: [], unread };
  const found = await proofreadAmongRest(run, files, listing, new Set(documents.keys()), settings);
  const byPath = new Map([...documents.keys()].map((path): [string, Placed[]] => [path, []]));
  for (const finding of placedAsOnBase(run, found, new Set([...documents.keys(), ...removed]))) {
    const { fix, refusals } = resolve(finding, decisions);
    if (refusals.length === 0) byPath.get(fix.path)?.push(fix);
  }
  const typos = [...documents].flatMap(([path, document]) => newTypos(document, byPath.get(path) ?? []));
  const mayBeList = ({ path }: Change): boolean => [undefined, "text", "comments"].includes(formatOf(path)?.name);
  if (typos.length === 0 || !changed.some(mayBeList)) return { mode, typos, unread };
  return { mode, typos: await withoutListed(typos, files.source(withChanges(base, all)), setup), unread };
}
