import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { CONFIG, wrong } from "../pull-request-life/scene.js";
import { makeFolder } from "../terminal/command-line.js";
import { hasChromium, seriousFaults, useBrowser } from "./browser.js";
import { button, texts, usePages } from "./page-scene.js";
import { ACCOUNT, DECISIONS, DOCS, termIn } from "./scene.js";

const FILES = {
  "a.md": `${wrong("recieve", "occured")}\nRun \`make\` in a seperate folder.\n`,
  "docs/b.rst": wrong("definately"),
  "docs/CHANGELOG.md": wrong("untill", "availible", "neccessary"),
  "terms.md": termIn("frobnicator"),
};
const SLOW = { timeout: 180_000 };

const expectSound = async (page: Page, name: string) => expect.soft(await seriousFaults(page), name).toEqual([]);

describe.skipIf(!hasChromium)("axe-core finds no serious fault in the dashboard", () => {
  const open = usePages();

  it("while someone decides", SLOW, async () => {
    const { page, press, carryOut } = await open(FILES, { expected: /Failed to load resource/ });
    await press("j", "a", "r", "Shift+R");
    await carryOut(3);
    await page.getByText("What came of your latest requests").click();
    await page.getByLabel("Folder", { exact: true }).selectOption("docs/");
    await page.context().setOffline(true);
    await button(page, "Refuse: definately").click();
    await page.getByRole("alert").waitFor();
    await expectSound(page, "wide");
    await page.setViewportSize({ width: 390, height: 800 });
    await expectSound(page, "narrow");
  });

  it("on each of its pages", SLOW, async () => {
    const { app, github, repo, installation, page, url, signIn } = await open(FILES, { expected: /status of 40[14]/ });
    github.createRepository("acme/wiki", { "a.md": wrong("recieve"), [CONFIG]: "exlude: []\n" });
    repo.pull.comment("/ignore recieve");
    repo.pull.untick("occured");
    await app.settle();
    await signIn("admin");
    const visit = async (path: string, awaited = "h1") => {
      await page.goto(url + path);
      await page.locator(awaited).first().waitFor();
      await expectSound(page, path);
    };
    for (const path of ["/", "/app?all", DOCS, `${ACCOUNT}/wiki`, `${ACCOUNT}/none`]) await visit(path);
    await visit(DECISIONS, ".chart svg");
    await page.locator(".terms .term").click();
    await page.locator(".lookup h3").waitFor();
    await expectSound(page, "a word that is looked up");
    installation.suspend();
    await app.settle();
    await visit(ACCOUNT, ".chart svg");
    await page.context().clearCookies();
    await visit(DOCS);
  });
});

describe.skipIf(!hasChromium)("axe-core in the report", () => {
  const { openReport } = useBrowser();

  it("finds no serious fault in any view, and would find one", SLOW, async () => {
    const folder = makeFolder(FILES);
    await folder.run(["report", ".", "--output", "typos.html"]);
    const page = await openReport(folder.path("typos.html"));
    await page.locator(".group summary").first().click();
    for (const name of ["By word", "By file", "Unknown words"]) {
      await page.getByRole("tab", { name }).click();
      await texts(page, "[aria-selected=true]").toEqual([name]);
      await expectSound(page, name);
    }
    await page.evaluate("document.body.append(document.createElement('button'))");
    expect(await seriousFaults(page)).toContainEqual(expect.stringContaining("button-name"));
  });
});
