import { loadSettings } from "../../src/settings/load.js";
import { DIRECTIVE_HINT } from "../../src/settings/settings.js";
import { describeProblem } from "../../src/source/problem.js";
import type { RepositorySource } from "../../src/source/repository-source.js";

/** An object is stored as JSON. */
export type Files = Record<string, string | Uint8Array | object>;

function bytesOf(content: Files[string]): Buffer {
  if (content instanceof Uint8Array) return Buffer.from(content);
  return Buffer.from(typeof content === "string" ? content : JSON.stringify(content));
}

/** A repository in memory, which records what is read and refuses any path that it did not list. */
export function repository(files: Files): RepositorySource & { asked: string[] } {
  const asked: string[] = [];
  return {
    name: "sample",
    asked,
    files: Object.keys(files).map((path) => ({ path })),
    read: async (paths) =>
      paths.map((path) => {
        asked.push(path);
        if (files[path] === undefined) throw new Error(`${path} is not in the repository`);
        return bytesOf(files[path]);
      }),
  };
}

const TYPO = /\b(?:wierd|untill|recieve|seperate)\b/gi;

/** Which of four stock typos the settings leave to be reported, by document, and what could not be read. */
export async function proofread(files: Files) {
  const settings = await loadSettings(repository(files));
  const reported: Record<string, string> = {};
  for (const [path, text] of Object.entries(files)) {
    if (!/\.(?:mdx?|adoc)$/.test(path) || typeof text !== "string") continue;
    const file = settings.forFile(path);
    const places = Array.from(text.matchAll(TYPO), ({ 0: word, index }) => {
      return { word, start: index, end: index + word.length, rule: "spelling" as const };
    }).filter(({ word }) => !file.allows(word));
    const left = file.hasPatterns || DIRECTIVE_HINT.test(text) ? file.unsilenced(text, places) : places;
    reported[path] = file.excludedBy ? `excluded by ${file.excludedBy}` : left.map(({ word }) => word).join(" ");
  }
  return { reported, problems: settings.problems.map(describeProblem), settings };
}

export const ALL = "wierd untill recieve seperate";

/** What is reported in a README beside the files, which must all be readable. */
export async function reportedIn(text: string, files: Files = {}) {
  const { reported, problems } = await proofread({ ...files, "README.md": text });
  if (problems.length > 0) throw new Error(problems.join("\n"));
  return reported["README.md"];
}

/** Which of the documents are excluded. */
export async function excludedOf(paths: string[], files: Files) {
  const { reported } = await proofread({ ...files, ...Object.fromEntries(paths.map((path) => [path, ALL])) });
  return paths.filter((path) => reported[path]?.startsWith("excluded"));
}
