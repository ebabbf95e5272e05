import type { ConfigFiles } from "./config-files.js";
import type { NamedTool, ToolReader } from "./layer.js";
import { readAspell, readHarper, readR } from "./plain-lists.js";
import { RUNNERS, type Runnable, runsReader } from "./runners.js";
import { SPHINX_CONFIG, USUAL_LIST } from "./sphinx/names.js";

interface Registration {
  name: string;
  /** Matches every path that may be one of the tool's own files. */
  ownFiles: RegExp;
  /** Files that many tools share, and what one holds if this tool is among them. */
  shared?: { paths: RegExp; mention: RegExp }[];
  runnable?: Runnable;
  load(): Promise<{ read: ToolReader }>;
}

/** A reader is imported only if the repository shows a sign of its tool. Word lists are preferred in this order. */
const TOOLS: readonly Registration[] = [
  {
    name: "cspell",
    ownFiles: /(^|\/)\.?cspell\.[\w.]+$/i,
    shared: [
      { paths: /(^|\/)package\.json$/, mention: /"cspell"\s*:\s*\{/ },
      { paths: /^\.vscode\/settings\.json$/, mention: /"cSpell\./ },
    ],
    runnable: {
      mention: /cspell/,
      hook: /^cspell$/,
      action: /\/cspell-action/,
      shortFlags: { c: "config", e: "exclude" },
    },
    load: () => import("./cspell/read.js"),
  },
  {
    name: "typos",
    ownFiles: /(^|\/)[._]?typos\.toml$/,
    shared: [{ paths: /(^|\/)(Cargo|pyproject)\.toml$/, mention: /typos/ }],
    runnable: {
      mention: /id\W+typos|\/typos\b/,
      hook: /^typos(-\w+)?$/,
      action: /^crate-ci\/typos/,
      shortFlags: { c: "config" },
    },
    load: () => import("./typos.js"),
  },
  {
    name: "codespell",
    ownFiles: /^\.codespellrc$/,
    shared: [{ paths: /^(pyproject\.toml|setup\.cfg)$/, mention: /codespell/ }],
    runnable: {
      mention: /codespell/,
      hook: /^codespell$/,
      action: /\/actions-codespell/,
      shortFlags: { L: "ignore-words-list", I: "ignore-words", S: "skip", x: "exclude-file", D: "dictionary" },
    },
    load: () => import("./codespell/read.js"),
  },
  {
    name: "Vale",
    ownFiles: /(^|\/)([._]?vale\.ini|[._]vale)$/,
    runnable: { mention: /id\W+vale/, hook: /^vale$/, action: /\/vale-action/, shortFlags: {} },
    load: () => import("./vale/read.js"),
  },
  {
    name: "check-spelling",
    ownFiles: /(^|\/)(allow|expect|reject|excludes|only|patterns)(\/[^/]+)?\.txt$/,
    load: () => import("./check-spelling.js"),
  },
  { name: "markdown-spellcheck", ownFiles: /(^|\/)\.spelling$/, load: () => import("./markdown-spellcheck.js") },
  {
    name: "pyspelling",
    ownFiles: /(^|\/)\.?(pyspelling|spellcheck)\.ya?ml$|^\.wordlist\.txt$/,
    load: () => import("./pyspelling.js"),
  },
  {
    name: "Sphinx",
    ownFiles: USUAL_LIST,
    shared: [{ paths: SPHINX_CONFIG, mention: /spelling_word_list_filename/ }],
    load: () => import("./sphinx/read.js"),
  },
  { name: "R's spelling", ownFiles: /(^|\/)inst\/WORDLIST$/, load: async () => ({ read: readR }) },
  { name: "Harper", ownFiles: /(^|\/)\.harper-dictionary\.txt$/, load: async () => ({ read: readHarper }) },
  { name: "Aspell", ownFiles: /\.pws$/, load: async () => ({ read: readAspell }) },
];

export async function readTools(files: ConfigFiles): Promise<NamedTool[]> {
  const sharedFiles = TOOLS.map(({ shared = [] }) =>
    shared.flatMap(({ paths, mention }) => files.matching(paths).map((path) => ({ path, mention }))),
  );
  await files.load([...sharedFiles.flat().map(({ path }) => path), ...files.matching(RUNNERS)]);
  const readRuns = runsReader(files);
  const tools: NamedTool[] = [];
  for (const [at, { name, ownFiles, runnable, load }] of TOOLS.entries()) {
    const runs = runnable && (await readRuns(runnable));
    const isMentioned = sharedFiles[at]?.some(({ path, mention }) => mention.test(files.text(path)));
    if (!isMentioned && !runs?.isRun && files.matching(ownFiles).length === 0) continue;
    const { lists, layersFor } = await (await load()).read(files, runs?.options ?? [], runs?.isRun === true);
    tools.push({ name, lists, layersFor: (path) => [...layersFor(path), ...(runs?.layersFor(path) ?? [])] });
  }
  return tools;
}
