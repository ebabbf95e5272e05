// `npm run picture [FILE.png DIR…]`: photographs the body of a pull request that the real server opens on the fake GitHub.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { marked } from "marked";
import { chromium } from "playwright-core";
import buildIfStale from "../test/support/build-if-stale.js";
import { Deployment } from "../test/support/deployment.js";
import { createRepositories, foldersIn, SAMPLE_ORGANISATION } from "../test/support/folders.js";
import { FakeGitHub } from "../test/support/github/fake-github.js";
import type { Pull } from "../test/support/github/pull.js";

const PATIENCE_MS = 600_000;
/** About the width of a comment on GitHub. */
const WIDTH = 860;

const FRAME = `
  body { margin: 0; padding: 20px; font: 14px "Noto Sans", Helvetica, Arial, sans-serif; color: #1f2328 }
  h1 { margin: 0 0 14px; font-size: 26px; font-weight: 400 }
  h1 span, header { color: #59636e }
  main { border: 1px solid #d1d9e0; border-radius: 6px; overflow: hidden }
  header { padding: 9px 16px; background: #f6f8fa; border-bottom: 1px solid #d1d9e0 }
  .markdown-body { padding: 16px; font-size: 14px }
  li:has(input) { list-style: none }
  .markdown-body li input { margin: 0 0.2em 0.25em -1.4em; vertical-align: middle }`;

async function largestPull(folders: string[]): Promise<Pull> {
  const github = await FakeGitHub.start();
  const deployment = new Deployment(github);
  try {
    const { account, all } = createRepositories(github, folders);
    github.install(account);
    await deployment.start();
    await deployment.settle(PATIENCE_MS);
    const [pull] = all.flatMap(({ openPulls }) => openPulls).sort((a, b) => b.boxes.length - a.boxes.length);
    if (!pull) throw new Error("those folders get no pull request");
    return pull;
  } finally {
    await Promise.all([deployment.close(), github.close()]);
  }
}

function pageFor({ title, number, author, body }: Pull): string {
  const css = readFileSync(createRequire(import.meta.url).resolve("github-markdown-css/github-markdown-light.css"));
  // As in a comment on GitHub, a line break is a break, and the boxes can be clicked.
  const html = marked.parse(body, { async: false, breaks: true }).replaceAll('disabled=""', "");
  return `<!doctype html><style>${css}${FRAME}</style><h1>${title.replaceAll("<", "&lt;")} <span>#${number}</span></h1>
    <main><header><b>${author}</b> commented</header><div class="markdown-body">${html}</div></main>`;
}

const [path = "docs/pull-request.png", ...folders] = process.argv.slice(2);
buildIfStale();
const pull = await largestPull(folders.length > 0 ? folders : foldersIn(SAMPLE_ORGANISATION));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM_PATH ?? "/usr/bin/chromium" });
try {
  const page = await browser.newPage({ viewport: { width: WIDTH, height: 100 }, deviceScaleFactor: 1.5 });
  await page.setContent(pageFor(pull));
  await page.screenshot({ path, fullPage: true });
  console.log(`${path}: ${pull.repository.fullName}, ${pull.boxes.length} boxes, ${pull.body.length} characters`);
} finally {
  await browser.close();
}
