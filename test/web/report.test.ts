import type { BrowserContextOptions, Locator } from "playwright-core";
import { describe, expect, it } from "vitest";
import { renderReport } from "../../src/web/report/render.js";
import type { CountedWord, ReportInput } from "../../src/web/report/summarise.js";
import { doubtful } from "../judge/finding.js";
import { makeFolder, TYPO } from "../terminal/command-line.js";
import { hasChromium, useBrowser } from "./browser.js";

function counted(word: string, uses: number, verdict: CountedWord["verdict"]): CountedWord {
  return { word, uses, contexts: uses, files: 1, repositories: 1, verdict };
}

const INPUT: ReportInput = {
  version: "1.0.0",
  repositoryNames: ["handbook", "website"],
  files: 5,
  notices: [],
  findings: [
    doubtful("srot", ["sort", "slot"], { path: "a.md" }),
    doubtful("recieve", ["receive"], { path: "a.md", action: "fix" }),
    doubtful("recieve", ["receive"], { path: "docs/b.md", action: "fix" }),
    doubtful("the the", ["the"], { path: "docs/c.md", action: "fix", rule: "repeated-word" }),
  ],
  words: [
    counted("the", 900, "english"),
    counted("shardlet", 12, "house-term"),
    counted("recieve", 2, "fix"),
    counted("srot", 1, "suggest"),
  ],
};

const texts = (locator: Locator) => expect.poll(() => locator.allTextContents(), { timeout: 20_000 });

describe.skipIf(!hasChromium)("the report in Chromium", () => {
  const { openReport: open } = useBrowser();
  const show = (changes: Partial<ReportInput> = {}, options?: BrowserContextOptions) =>
    open(makeFolder({ "report.html": renderReport({ ...INPUT, ...changes }) }).path("report.html"), options);

  it("is written by the report command", async () => {
    const folder = makeFolder({ "handbook/a.md": TYPO, "website/b.md": TYPO });
    const result = await folder.run(["report", "handbook", "website", "--output", "typos.html"]);
    expect(result).toEqual({
      code: 0,
      stdout: "Wrote 2 findings from 2 files to typos.html.\nRead 2 Markdown files.\n",
      stderr: "",
    });
    const page = await open(folder.path("typos.html"));
    await texts(page.locator("h1")).toEqual(["Typos in handbook and website"]);
    await page.locator("summary", { hasText: "recieve" }).click();
    await texts(page.locator(".where")).toEqual(["handbook/a.md:1:10", "website/b.md:1:10"]);
    expect(await page.locator("footer").textContent()).toMatch(/@observablehq\/plot .+Copyright.+preact .+MIT/s);
  });

  it("says what was read, and is not headed “No typos” if nothing was", async () => {
    const folder = makeFolder({ "thesis/main.tex": TYPO });
    await folder.run(["report", "thesis", "--output", "typos.html"]);
    const page = await open(folder.path("typos.html"));
    await texts(page.locator("h1")).toEqual(["Nothing was proofread in thesis"]);
    await texts(page.locator(".reading")).toEqual([expect.stringContaining("1 LaTeX file (thesis/main.tex)")]);
  });

  it("is not headed “No typos” for files that have no prose", async () => {
    await texts((await show({ findings: [], words: [] })).locator("h1")).toEqual([
      expect.stringMatching(/^Nothing was/),
    ]);
  });

  it("groups by word and by file, and narrows by search, rule and action", async () => {
    const page = await show();
    await texts(page.locator(".total .value")).toEqual(["3", "1", "1", "2"]);
    await texts(page.locator("summary del")).toEqual(["recieve", "srot", "the the"]);
    await page.getByLabel("Action").selectOption("fix");
    await page.getByLabel("Rule", { exact: true }).selectOption("spelling");
    await texts(page.locator("summary .tally")).toEqual(["2 places in 2 files"]);
    await page.getByRole("tab", { name: "By file" }).click();
    await texts(page.locator("summary .path")).toEqual(["a.md", "docs/b.md"]);
    await page.getByLabel("Search").fill("DOCS receive");
    await texts(page.locator(".sentence")).toEqual(["We recievereceive the mail."]);
    await texts(page.getByRole("status")).toEqual(["1 of 4 findings"]);
    await page.reload();
    await texts(page.locator(".sentence")).toEqual(["We recievereceive the mail."]);
    await page.getByLabel("Search").fill("(");
    await texts(page.getByRole("tabpanel")).toEqual(["Nothing matches."]);
  });

  it("finds any text that a row shows, and a pasted place", async () => {
    const sentence = { before: "Then `npm ci` will ", after: " the parcel." };
    const page = await show({
      findings: [...INPUT.findings, doubtful("fetsh", ["fetch"], { path: "docs/d.md", line: 12, sentence })],
    });
    for (const search of ["npm ci will fetsh the parcel", "docs/d.md:12", "d.md:12:4"]) {
      await page.getByLabel("Search").fill(search);
      await texts(page.locator("summary del")).toEqual(["fetsh"]);
    }
  });

  it("shows sentences without markup, and says so when spelling was not checked", async () => {
    const row = "| **Mail** | It takes a hour to <b>recieve</b> [it](https://example.com/a/b). |\n";
    const folder = makeFolder({ "a.md": `| A | B |\n| - | - |\n${row}` });
    await folder.run(["report", ".", "--rules", "article", "--output", "typos.html"]);
    const page = await open(folder.path("typos.html"));
    await page.getByRole("tab", { name: "By file" }).click();
    await texts(page.locator(".sentence")).toEqual([expect.stringMatching(/^It takes aan hour to recieve it ?\.$/)]);
    await page.getByText("Spelling was not checked").waitFor();
    await page.getByRole("tab", { name: "Unknown words" }).click();
    await texts(page.locator("tbody .reason")).toEqual([
      "a known misspelling of receive, but the rule for spelling was off",
    ]);
  });

  it.each([1280, 900, 390])(
    "keeps words whole and the histogram's label clear of its ticks at %i px",
    async (width) => {
      const path = `${"a-long-name-".repeat(9)}/a.md`;
      const findings = [doubtful("definately", ["definitely"], { path })];
      const page = await show({ repositoryNames: [path], findings }, { viewport: { width, height: 800 } });
      await page.locator("summary", { hasText: "definately" }).click();
      await page.locator(".sentence").waitFor();
      const pieces = await page
        .locator("del, ins")
        .evaluateAll((all) => all.map((each) => each.getClientRects().length));
      expect(pieces).toEqual([1, 1, 1, 1]);
      const boxes = (name: string) =>
        page
          .locator(`[aria-label="fx-axis ${name}"] text`)
          .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
      await expect.poll(() => boxes("label")).toHaveLength(1);
      const [label] = await boxes("label");
      const ticks = await boxes("tick label");
      expect(Math.max(...ticks.map(({ bottom }) => bottom))).toBeLessThanOrEqual(label.top);
      expect(ticks.filter(({ left }, at) => at > 0 && left < ticks[at - 1].right)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    },
  );

  it("works by keyboard alone", async () => {
    const page = await show();
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press("/", "s", "r");
    await texts(page.locator("summary del")).toEqual(["srot"]);
    await press("Tab", "Tab", "Tab", "Enter");
    await texts(page.locator(".where")).toEqual(["a.md:1:4"]);
    await press("/", "Backspace", "Shift+Tab", "ArrowLeft");
    await texts(page.getByRole("rowheader")).toEqual(["shardlet", "recieve", "srot"]);
    await press("Tab", "Tab", "Tab", "Enter");
    await texts(page.getByRole("rowheader")).toEqual(["recieve", "shardlet", "srot"]);
    await press("Shift+Tab", "ArrowDown");
    await texts(page.locator("tbody td")).toEqual(["12", "12", "1", "1", expect.stringContaining("house-term")]);
  });

  it("plots typos apart from accepted terms", async () => {
    const page = await show();
    await page.locator(".chart svg").nth(1).waitFor();
    const strokes = page.locator('[aria-label="line"] path');
    expect(await strokes.evaluateAll((paths) => paths.map((path) => path.getAttribute("stroke")))).toEqual([
      "var(--english)",
      "var(--accepted)",
      "var(--typo)",
    ]);
    const filledBins = (kind: string) =>
      page
        .locator(`[aria-label="bar"] [fill="var(--${kind})"]`)
        .evaluateAll((bars) => bars.flatMap((bar, bin) => (bar.getBoundingClientRect().height > 10 ? [bin] : [])));
    expect([await filledBins("typo"), await filledBins("accepted")]).toEqual([[0, 1], [4]]);
  });

  it("follows the colour scheme, and fits a phone", async () => {
    const page = await show({}, { viewport: { width: 375, height: 700 } });
    const brightness = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    expect(await brightness()).toBeGreaterThan(200);
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await brightness()).toBeLessThan(50);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
  });

  it("shows documents' text only as text", async () => {
    const markup = '</title></script><!--<script><img src=x onerror="alert(1)">$&';
    const sentence = { before: markup, after: markup };
    const page = await show({
      repositoryNames: [markup],
      notices: [markup],
      findings: [doubtful(markup, [markup], { path: markup, reason: `\`${markup}\``, sentence })],
      words: [counted(markup, 1, "fix")],
    });
    expect(await page.title()).toContain(markup);
    await page.getByRole("tab", { name: "By file" }).click();
    await texts(page.locator(".sentence")).toEqual([markup.repeat(4)]);
    await page.getByRole("tab", { name: "Unknown words" }).click();
    await texts(page.getByRole("rowheader")).toEqual([markup]);
    expect([await page.locator("img").count(), await page.locator("script").count()]).toEqual([0, 2]);
  });

  it("draws a long list a part at a time, but searches all of it", async () => {
    const findings = Array.from({ length: 10_000 }, (_, n) => doubtful(`word${n}`, ["word"]));
    const page = await show({ findings });
    await texts(page.locator("summary del")).toHaveLength(40);
    await page.getByRole("button", { name: "Show 40 more of 9,960" }).click();
    await texts(page.locator("summary del")).toHaveLength(80);
    await page.getByLabel("Search").fill("word9999");
    await texts(page.locator("summary del")).toEqual(["word9999"]);
  });

  it("says so when there is nothing to show", async () => {
    const page = await show({ findings: [], words: [counted("the", 1, "english")] });
    await page.locator(".chart svg").nth(1).waitFor();
    await texts(page.locator("h1")).toEqual(["No typos in handbook and website"]);
    await texts(page.getByRole("tabpanel")).toEqual(["There are no findings to show."]);
  });
});
