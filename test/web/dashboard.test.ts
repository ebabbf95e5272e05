import type { Page } from "playwright-core";
import { describe, expect, it, vi } from "vitest";
import { BOTH_FIXED, CONFIG, right, wrong } from "../pull-request-life/scene.js";
import { hasChromium, useBrowser } from "./browser.js";
import { ACCOUNT, DECISIONS, DOCS, termIn, WITH_SUGGESTION, withDashboard } from "./scene.js";

type Scene = Awaited<ReturnType<typeof withDashboard>>;

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const texts = (page: Page, selector: string) =>
  expect.poll(() => page.locator(selector).allInnerTexts(), { timeout: 20_000 });

/** Runs the jobs once this many requests have reached the repository's inbox. */
async function carryOut({ app, repo }: Scene, requests = 1) {
  await vi.waitFor(async () => expect(await app.store.commands.pending(repo.id)).toHaveLength(requests), 20_000);
  await app.settle();
}

describe.skipIf(!hasChromium)("the dashboard in Chromium", () => {
  const { openSite } = useBrowser();
  async function signedIn({ url, github }: Scene, login: string, options = {}) {
    const page = await openSite([url, github.url], options);
    await page.getByRole("link", { name: "Sign in with GitHub" }).click();
    await page.getByRole("link", { name: login }).click();
    await page.getByRole("button", { name: "Sign out" }).waitFor();
    return page;
  }

  it("signs in, accepts a suggestion onto a new branch, and signs out", async () => {
    const scene = await withDashboard({ "CHANGELOG.md": wrong("untill") });
    const { repo, github } = scene;
    const page = await signedIn(scene, "writer");
    expect(await page.evaluate("document.cookie")).toBe("");
    await texts(page, ".repositories .explanation").toEqual([expect.stringContaining("1 suggestion waits.")]);
    await page.getByRole("link", { name: "docs" }).click();
    expect(await page.getByRole("link", { name: "CHANGELOG.md:1" }).getAttribute("href")).toBe(
      `${github.url}/acme/docs/blob/${repo.resolve("HEAD")?.id}/CHANGELOG.md?plain=1#L1`,
    );
    await button(page, "Accept: untill").click();
    await carryOut(scene);
    expect(repo.pull.files).toEqual({ "CHANGELOG.md": right("untill") });
    await texts(page, ".finding .badge").toEqual(["In the pull request"]);
    expect(await page.getByRole("link", { name: "Pull request #1" }).getAttribute("href")).toBe(
      `${github.url}/acme/docs/pull/1`,
    );

    await button(page, "Sign out").click();
    await page.getByRole("link", { name: "Sign in with GitHub" }).waitFor();
    await expect.poll(() => github.users.tokens.size).toBe(0);
  });

  it("says what was read, and how to have comments read", async () => {
    const scene = await withDashboard({ ...WITH_SUGGESTION, "c.py": "# A remark.\n" });
    const page = await signedIn(scene, "writer");
    await page.goto(scene.url + DOCS);
    await texts(page, "main").toEqual([expect.stringMatching(/Read 3 Markdown files.*1 source file.*comments: true/s)]);
  });

  it("undoes a refusal on the page of decisions, beside the house terms and their plots", async () => {
    const scene = await withDashboard({ ...WITH_SUGGESTION, "c.md": termIn("frobnicator") });
    scene.repo.pull.comment("/ignore recieve", { by: "maintainer" });
    await scene.app.settle();
    const page = await signedIn(scene, "writer");
    await page.getByRole("link", { name: "Decisions" }).click();
    await texts(page, ".decisions tbody tr").toEqual([
      expect.stringMatching(/recieve\s+Ignored word\s+docs\s+maintainer\s+a command in #1/),
    ]);
    await texts(page, ".terms tbody tr").toEqual(["frobnicator\t3\t3\t1"]);
    await expect.poll(() => page.locator(".chart svg").count()).toBe(2);
    await button(page, "Undo: Ignored word, recieve").press("Enter");
    await carryOut(scene);
    expect(scene.repo.pull.files).toEqual(BOTH_FIXED);
    await texts(page, ".decisions tbody button").toEqual(["Undone"]);
    await page.reload();
    await page.getByText("Nothing has been ignored").waitFor();
  });

  it("looks a word up, by typing it or choosing a term", async () => {
    const scene = await withDashboard({ ...WITH_SUGGESTION, "c.md": termIn("frobnicator") });
    const page = await signedIn(scene, "reader");
    await page.goto(scene.url + DECISIONS);
    await button(page, "frobnicator").press("Enter");
    await texts(page, ".lookup").toEqual([expect.stringMatching(/House term.*3 uses.*From 3 on.*one frobnicator/s)]);
    await page.getByLabel("Look up any word").fill("Reply");
    await texts(page, ".lookup").toEqual([expect.stringMatching(/English dictionary.*You will recieve a reply/s)]);
  });

  it("has a banner on a suspended installation, and its state in the list of accounts", async () => {
    const scene = await withDashboard();
    scene.installation.suspend();
    await scene.app.settle();
    const page = await signedIn(scene, "reader");
    await texts(page, ".stop").toEqual([expect.stringMatching(/suspended.*An owner can unsuspend/s)]);
    await page.getByRole("link", { name: "Accounts" }).click();
    await texts(page, ".accounts .badge").toEqual(["Suspended"]);
  });

  it("decides by key, singly and for a whole word, and takes no key from the search box", async () => {
    const scene = await withDashboard({ ...WITH_SUGGESTION, "c.md": wrong("recieve") });
    const page = await signedIn(scene, "writer");
    await page.goto(scene.url + DOCS);
    await texts(page, ".word h3").toEqual(["untilluntil", "recievereceive", "seperateseparate"]);
    for (const key of ["/", "r", "Backspace", "Tab", "Tab", "j", "a", "Shift+R", "r", "u"])
      await page.keyboard.press(key);
    await carryOut(scene, 4);
    expect(scene.repo.pull.files).toEqual({ "b.md": right("seperate"), "CHANGELOG.md": right("untill") });
    await texts(page, ".finding .badge").toEqual(["In the pull request", "Ignored", "Ignored", "In the pull request"]);

    for (const key of ["k", "Shift+U"]) await page.keyboard.press(key);
    await carryOut(scene);
    expect(Object.keys(scene.repo.pull.files)).toHaveLength(4);
  });

  it("puts what needs someone first, and sorts, searches and filters", async () => {
    const scene = await withDashboard();
    scene.github.createRepository("acme/api", { "a.md": "All is well.\n" });
    scene.github.createRepository("acme/wiki", { "a.md": wrong("recieve"), [CONFIG]: "exlude: []\n" });
    await scene.app.settle();
    const page = await signedIn(scene, "reader");
    const names = () => texts(page, "tbody th");
    await names().toEqual(["wiki", "docs", "api"]);
    expect(await page.locator("tbody tr").first().innerText()).toMatch(
      /has a mistake.*Correct .*proofpull\.yml.*exlude/s,
    );
    await texts(page, ".total .value").toEqual(["2", "1", "1", "0"]);
    await page.getByRole("button", { name: "repository" }).press("Enter");
    await names().toEqual(["api", "docs", "wiki"]);
    await page.getByRole("searchbox").fill("I");
    await names().toEqual(["api", "wiki"]);
    await page.getByLabel("Outcome").selectOption("Clean");
    await names().toEqual(["api"]);
    await page.goto(scene.url + DOCS);
    await page.getByText("Deciding needs write access").waitFor();
    expect(await page.locator("main button").count()).toBe(0);
  });

  it("keeps a repository's text as text, and fits a phone", async () => {
    const path = `<img src=x onerror=alert(1)>/${"long".repeat(30)}#?.md`;
    const scene = await withDashboard({
      [path]: "You will recieve `</script><script>alert(1)</script>` as a reply.\n",
    });
    const page = await signedIn(scene, "writer", { viewport: { width: 360, height: 700 } });
    await page.goto(scene.url + DOCS);
    await texts(page, ".sentence code").toEqual(["</script><script>alert(1)</script>"]);
    await texts(page, ".where").toEqual([`${path}:1`]);
    await button(page, "Refuse: recieve").click();
    await carryOut(scene);
    for (const each of ["/", ACCOUNT, DOCS, DECISIONS]) {
      await page.goto(scene.url + each);
      expect(await page.evaluate("document.documentElement.scrollWidth"), each).toBeLessThanOrEqual(360);
    }
  });
});
