import { WordListError } from "../../../checkers/word-lists/word-list.js";
import type { SavedList } from "../../../pull-request/branch/branch-plan.js";
import { isRegularFile, type Listing, newEntry, withChanges } from "../../../pull-request/branch/listing.js";
import { whyUnwritable } from "../../../pull-request/branch/unwritable.js";
import { unsaved } from "../../../pull-request/decisions/resolve.js";
import { clip, quote } from "../../../pull-request/quote.js";
import { CONFIG_PATH, ConfigError } from "../../../settings/config.js";
import type { RepositoryRun } from "../repository-run.js";
import type { Setup } from "../scan/read-settings.js";

/** Gives the file that these words or paths go to, as it is to be. Undefined if it has them already. */
type Saver = (
  run: RepositoryRun,
  setup: Setup,
  listing: Listing,
  items: string[],
) => Promise<{ path: string; bytes: Uint8Array } | undefined>;

function tellSavers({ state }: RepositoryRun, remark: string): void {
  for (const { saves, remarks } of [...state.answers, ...(state.obeyed ?? [])])
    if (saves && !remarks.includes(remark)) remarks.push(remark);
}

async function checkWritable(run: RepositoryRun, setup: Setup, listing: Listing, path: string): Promise<void> {
  const obstacle = whyUnwritable(run.state, path);
  if (obstacle) throw new WordListError(`${path} cannot be changed, as ${obstacle}`);
  const existing = listing.get(path);
  if (existing && !isRegularFile(existing)) throw new WordListError(`${path} is not a regular file`);
  if (!existing && path === CONFIG_PATH && (await setup.isConfidential())) {
    throw new WordListError(`a new ${path} would have to copy the organisation's private config; add one here first`);
  }
}

// Both load late: they bring the parsers of every format, and most runs save nothing.

const addWords: Saver = async (run, setup, listing, words) => {
  const { alsoNeeded, findWordLists } = await import("../../../settings/find-word-list.js");
  const lists = await findWordLists(run.files.source(listing), setup.options);
  const [list] = lists;
  await checkWritable(run, setup, listing, list.path);
  const unlisted = words.filter((word) => !list.covers(word));
  if (unlisted.length === 0) return undefined;
  const bytes = list.update({ add: unlisted });
  for (const { tool, path, lacking } of alsoNeeded(lists, unlisted))
    tellSavers(run, `${tool} has its own list, so ${quote(path)} also needs ${quote(clip(lacking.join(", "), 300))}.`);
  return { path: list.path, bytes };
};

const addPaths: Saver = async (run, setup, listing, paths) => {
  const { addExcludes, globFor } = await import("../../../settings/add-excludes.js");
  const globs = paths.map((path) =>
    globFor(
      path,
      [...listing.keys()].some((each) => each.startsWith(`${path}/`)),
    ),
  );
  const config = await addExcludes(run.files.source(listing), setup.options, globs);
  await checkWritable(run, setup, listing, config.path);
  return config;
};

const SAVERS = [
  ["word", addWords, "The words are ignored"],
  ["path", addPaths, "The paths are excluded"],
] as const;

/** The files that `--save` changes: the repository's word list, its config, or both. */
export async function saveWords(run: RepositoryRun, setup: Setup, listing: Listing): Promise<SavedList[]> {
  // Which list is the right one depends on the config.
  if (setup.mistakes) return [];
  const saved = new Map<string, SavedList>();
  for (const [kind, save, inEffect] of SAVERS) {
    const entries = unsaved(run.decisions).filter(({ subject }) => subject.kind === kind);
    const items = [
      ...new Set(
        entries.flatMap(({ subject }) =>
          subject.kind === "word" ? subject.word : subject.kind === "path" ? subject.path : [],
        ),
      ),
    ];
    if (items.length === 0) continue;
    const current = withChanges(listing, [...saved.values()]);
    try {
      const { path = "", bytes } = (await save(run, setup, current, items)) ?? {};
      const entry = bytes && newEntry(bytes, current.get(path)?.mode);
      if (!entry || entry.id === current.get(path)?.id) continue;
      const { items: earlier = [], ids = [] } = saved.get(path) ?? {};
      saved.set(path, { path, entry, items: [...earlier, ...items], ids: [...ids, ...entries.map(({ id }) => id)] });
    } catch (error) {
      // On a shared branch, the config may be one that someone has broken.
      if (!(error instanceof WordListError || error instanceof ConfigError)) throw error;
      run.decisions.takeBack(entries, {});
      tellSavers(run, `${inEffect}, but could not be saved: ${quote(clip(error.message, 300))}`);
    }
  }
  return [...saved.values()];
}
