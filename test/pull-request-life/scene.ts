import { expect } from "vitest";
import { type AppHarness, type AppOptions, startApp } from "../support/app-harness.js";
import type { FakeGitHub } from "../support/github/fake-github.js";
import type { Files } from "../support/github/git/git-repository.js";
import type { Installation } from "../support/github/installation.js";
import type { Repository, RepositoryOptions } from "../support/github/repository.js";

export { BRANCH } from "../../src/pull-request/pull.js";

export const CONFIG = ".github/proofpull.yml";
export const HOUR_MS = 3_600_000;

const SENTENCES = {
  recieve: ["You will % a reply.", "receive"],
  seperate: ["Keep the files in a % folder.", "separate"],
  definately: ["This is % the best way.", "definitely"],
  occured: ["The error % twice.", "occurred"],
  neccessary: ["It is % to wait.", "necessary"],
  enviroment: ["Set up the % first.", "environment"],
  untill: ["Wait % it is done.", "until"],
  availible: ["The tool is % now.", "available"],
} as const;

export type Typo = keyof typeof SENTENCES;
export const TYPOS = Object.keys(SENTENCES) as Typo[];

/** A paragraph for each typo. */
export function wrong(...typos: Typo[]): string {
  return typos.map((typo) => `${SENTENCES[typo][0].replace("%", typo)}\n`).join("\n");
}

/** The same text, corrected. */
export function right(...typos: Typo[]): string {
  return typos.reduce((text, typo) => text.replace(typo, SENTENCES[typo][1]), wrong(...typos));
}

export const TWO_TYPOS = { "a.md": wrong("recieve"), "b.md": wrong("seperate") };
export const BOTH_FIXED = { "a.md": right("recieve"), "b.md": right("seperate") };

export interface Scene {
  app: AppHarness;
  github: FakeGitHub;
  repo: Repository;
  installation: Installation;
}

/** `acme/docs` with the App just installed, before any delivery. */
export async function prepare(
  files: Files = TWO_TYPOS,
  options: RepositoryOptions = {},
  appOptions?: AppOptions,
): Promise<Scene> {
  const app = await startApp(appOptions);
  const repo = app.github.createRepository("acme/docs", files, options);
  return { app, github: app.github, repo, installation: app.github.install("acme") };
}

/** The same once the App has done its work, with an empty request log. */
export async function installed(...given: Parameters<typeof prepare>): Promise<Scene> {
  const scene = await prepare(...given);
  await scene.app.settle();
  scene.github.requests.clear();
  return scene;
}

export async function expectNothingToDo({ app, github, repo }: Scene): Promise<void> {
  github.requests.clear();
  await app.revisit(repo);
  expect(github.requests.writes.map(({ route }) => route)).toEqual([]);
}

export const UPDATE_PULL = "PATCH /repos/{owner}/{repo}/pulls/{pull_number}";
export const CREATE_PULL = "POST /repos/{owner}/{repo}/pulls";
export const CREATE_COMMIT = "POST /repos/{owner}/{repo}/git/commits";
export const CREATE_COMMENT = "POST /repos/{owner}/{repo}/issues/{issue_number}/comments";
export const CREATE_TREE = "POST /repos/{owner}/{repo}/git/trees";
export const READ_REPOSITORY = "GET /repos/{owner}/{repo}";
export const READ_PULL = "GET /repos/{owner}/{repo}/pulls/{pull_number}";
export const READ_TREE = "GET /repos/{owner}/{repo}/git/trees/{tree_sha}";
