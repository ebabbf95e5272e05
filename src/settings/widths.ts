// The line lengths that a project's formatters and linters state. Their configs are only searched as text, and never run.

import type { ConfigFiles } from "../checkers/config-files.js";
import { foldersAbove } from "../checkers/paths.js";
import { boundedPathTest, loadPicomatch, nestedGlob, type PathTest } from "../checkers/patterns/globs.js";

interface Linter {
  configs: readonly string[];
  /** The files that it checks. */
  sources: RegExp;
  /** Its first group is the limit. */
  setting: RegExp;
}

const SCRIPTS = /\.[cm]?[jt]sx?$/;
const endings = (stem: string, list: string): string[] => list.split(",").map((ending) => stem + ending);

const LINTERS: readonly Linter[] = [
  {
    configs: ["pyproject.toml", "setup.cfg", "tox.ini", ".flake8", ".pylintrc", "pylintrc", "ruff.toml", ".ruff.toml"],
    sources: /\.pyi?$/,
    setting: /^[ \t]*(?:max[-_])?(?:line|doc)[-_]length[ \t]*[=:][ \t]*(\d+)/gm,
  },
  {
    configs: [
      ...endings(".prettierrc", ",.json,.yml,.yaml,.js,.cjs,.mjs,.toml"),
      ...endings(".eslintrc", ",.json,.yml,.yaml,.js,.cjs"),
      ...endings("prettier.config", ".js,.cjs,.mjs"),
      ...endings("eslint.config", ".js,.cjs,.mjs,.ts"),
      ...["package.json", "biome.json", "biome.jsonc", "tslint.json"],
    ],
    sources: SCRIPTS,
    setting:
      /(?:printWidth|lineWidth|max-(?:len|line-length)\W{1,20}(?:(?:error|warn|true|[12]\b)\W{1,20})?(?:code|limit|options)?)\W{0,20}(\d{2,})/g,
  },
  { configs: ["rustfmt.toml", ".rustfmt.toml"], sources: /\.rs$/, setting: /^(?:max|comment)_width ?= ?(\d+)/gm },
  { configs: [".clang-format"], sources: /\.(?:[ch](?:pp|xx|\+\+)?|cc|hh)$/, setting: /^ColumnLimit:\s*(\d+)/gm },
  {
    configs: [".rubocop.yml"],
    sources: /\.(?:rb|rake)$/,
    setting: /LineLength:(?:\r?\n[ \t].*){0,20}?\r?\n[ \t]+Max: (\d+)/g,
  },
  {
    configs: endings(".golangci", ".yml,.yaml,.toml"),
    sources: /\.go$/,
    setting: /(?:line-length|max-len) ?[:=] ?(\d+)/g,
  },
  {
    configs: [".swiftlint.yml", ".swift-format"],
    sources: /\.swift$/,
    setting: /line_?length\W{1,20}(?:warning: )?(\d+)/gi,
  },
  { configs: endings(".yamllint", ",.yml,.yaml"), sources: /\.ya?ml$/, setting: /line-length:\W{1,20}max: (\d+)/g },
  {
    configs: ["checkstyle.xml", "config/checkstyle/checkstyle.xml", "src/checkstyle/checkstyle.xml"],
    sources: /\.java$/,
    setting: /"LineLength"[\s\S]{0,500}?name="max" value="(\d+)"/g,
  },
  { configs: ["detekt.yml", "config/detekt/detekt.yml"], sources: /\.kts?$/, setting: /maxLineLength: (\d+)/g },
  { configs: endings("phpcs.xml", ",.dist"), sources: /\.php$/, setting: /name="lineLimit" value="(\d+)"/g },
];
/** A section's glob, and the limit that it sets. */
const EDITOR_SECTION =
  /^\[(.{1,200})\][ \t]*(?:\r?\n(?!\[).*){0,100}?\r?\n[ \t]*max_line_length[ \t]*=[ \t]*(\d+|off|unset)/gm;
const MOST_SECTIONS = 50;

type Limit = (path: string) => number | undefined;

/** The limit of the nearest folder that has one. */
function nearest(byFolder: ReadonlyMap<string, Limit>): Limit {
  return (path) => {
    for (const folder of byFolder.size > 0 ? foldersAbove(path) : []) {
      const limit = byFolder.get(folder)?.(path);
      if (limit !== undefined) return limit;
    }
    return undefined;
  };
}

async function readLinter(files: ConfigFiles, { configs, sources, setting }: Linter): Promise<Limit> {
  const found = files.configsByFolder(configs);
  await files.load([...found.values()].flat());
  const byFolder = new Map<string, Limit>();
  for (const [folder, paths] of found) {
    // Zero turns a limit off.
    const limits = paths.flatMap((path) =>
      Array.from(files.text(path).matchAll(setting), ([, limit]) => Number(limit) || Infinity),
    );
    const least = limits.reduce((a, b) => Math.min(a, b), Infinity);
    if (limits.length > 0) byFolder.set(folder, (path) => (sources.test(path) ? least : undefined));
  }
  return nearest(byFolder);
}

async function readEditorConfigs(files: ConfigFiles): Promise<Limit> {
  const found = files.configsByFolder([".editorconfig"]);
  await files.load([...found.values()].flat());
  const byFolder = new Map<string, Limit>();
  for (const [folder, [path = ""]] of found) {
    const sections = [...files.text(path).matchAll(EDITOR_SECTION)]
      .slice(0, MOST_SECTIONS)
      .map(([, glob = "", limit]) => {
        loadPicomatch();
        const matches = boundedPathTest(files, { path }, (): PathTest => {
          const test = nestedGlob(glob);
          return (source) => test(source.slice(folder.length).replace(/^\//, ""));
        });
        return { matches, limit: Number(limit) || Infinity };
      });
    byFolder.set(folder, (source) => sections.findLast(({ matches }) => matches(source))?.limit);
  }
  return nearest(byFolder);
}

/** Gives the tightest limit that is stated for a source file, or infinity. */
export async function readWidthLimits(files: ConfigFiles): Promise<(path: string) => number> {
  const limits = [await readEditorConfigs(files)];
  for (const linter of LINTERS) limits.push(await readLinter(files, linter));
  return (path) => Math.min(...limits.map((limit) => limit(path) ?? Infinity));
}
