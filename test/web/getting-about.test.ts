import { describe, expect, it } from "vitest";
import { TWO_TYPOS, wrong } from "../pull-request-life/scene.js";
import { hasChromium } from "./browser.js";
import { button, texts, usePages } from "./page-scene.js";
import { ACCOUNT, DECISIONS } from "./scene.js";

const MIXED = {
  "a.md": wrong("recieve"),
  "docs/b.md": wrong("seperate"),
  "docs/api/c.rst": wrong("occured"),
  "docs/api/d.md": wrong("untill"),
};

describe.skipIf(!hasChromium)("getting about in Chromium", () => {
  const open = usePages();

  it("visits every place with j, past each fold, and comes back with k", async () => {
    const words = Array.from({ length: 42 }, (_, at) => `zorb${String.fromCharCode(97 + (at % 26), 97 + at / 26)}`);
    const { page, press, focused } = await open({
      ".github/proofpull.yml": `corrections:\n${words.map((word) => `  ${word}: thing\n`).join("")}`,
      "a.md": words.map((word) => `Open the ${word} now.\n\n`).join(""),
      ...Object.fromEntries(Array.from({ length: 12 }, (_, at) => [`b${at}.md`, wrong("recieve")])),
    });
    expect(await page.locator(".finding").count()).toBe(10 + 39);
    const visited: unknown[] = [];
    for (let step = 0; step < 54; step++) visited.push(await press("j").then(focused));
    await texts(page, ".where").toEqual(visited);
    await press("k");
    expect(await focused()).toBe(visited.at(-2));
    await page.reload();
    await page.locator(".word .more").click();
    expect(await focused()).toBe(visited[10]);
  });

  it("filters by format and folder, and the address keeps all of it", async () => {
    const { page, url, press, focused } = await open(MIXED, { expected: /status of 401/ });
    await page.getByLabel("Folder", { exact: true }).selectOption("docs/");
    await texts(page, ".where").toHaveLength(3);
    await page.getByLabel("Format").selectOption("Markdown");
    await page.getByLabel("State").selectOption("In the pull request");
    await texts(page, ".where").toHaveLength(2);
    await page.locator("h1").click();
    await press("/", "w", "a", "i", "t");
    await page.goto(url + ACCOUNT);
    await page.goBack({ waitUntil: "commit" });
    await expect
      .poll(() => page.evaluate("document.querySelector('.where')?.innerText").catch(() => ""), { timeout: 20_000 })
      .toBe("docs/api/d.md:1");
    await page.reload();
    await texts(page, ".where").toEqual(["docs/api/d.md:1"]);
    expect(new URL(page.url()).search).toBe("?folder=docs%2F&format=Markdown&state=In+the+pull+request&q=wait");
    await page.context().clearCookies();
    await page.reload();
    await page.getByRole("link", { name: "Sign in with GitHub" }).click();
    await page.getByRole("link", { name: "writer" }).click();
    await texts(page, ".where").toEqual(["docs/api/d.md:1"]);
    await press("/", "ArrowDown");
    expect(await focused()).toBe("docs/api/d.md:1");
  });

  it("searches, sorts and opens by key on the other pages, whose addresses keep that too", async () => {
    const { app, github, repo, page, url, press, signIn } = await open(TWO_TYPOS, { path: ACCOUNT });
    for (const name of ["api", "wiki"]) github.createRepository(`acme/${name}`, { "a.md": "All is well.\n" });
    repo.pull.untick("recieve", { by: "maintainer" });
    repo.pull.comment("/ignore `zorblat`", { by: "writer" });
    await app.settle();
    await signIn("writer");
    for (const _ of [1, 2]) await button(page, "repository").press("Enter");
    await press("/", ..."clean");
    await page.reload();
    await texts(page, "tbody th a").toEqual(["wiki", "api"]);
    await press("/", "Enter", "j", "Enter");
    await page.waitForURL(`${url}${ACCOUNT}/api`);

    await page.goto(url + DECISIONS);
    await press("/", ..."a box in #1");
    await page.getByLabel("Decision", { exact: true }).selectOption("Declined fix");
    await page.reload();
    await texts(page, ".decisions tbody del").toEqual(["recieve"]);
    await press("j", "u");
    await texts(page, ".notice p").toEqual(["Undid the declined fix “recieve” → “receive”"]);
  });

  it("shows sentences without their markup, and finds what it shows", async () => {
    const { page } = await open({
      "a.md":
        "You **will** recieve a <b>short</b> [reply](https://example.com/a/b) from `send()` (https://example.com/c/d?e=f).\n",
      "b.md": `| Name | Use |\n| --- | --- |\n| one | Keep it in a seperate folder. |\n${"\n".repeat(26)}${wrong("occured")}`,
    });
    await texts(page, ".sentence").toEqual([
      "You will recievereceive a short reply from send() (example.com/…).",
      "Keep it in a seperateseparate folder.",
      "The error occuredoccurred twice.",
    ]);
    const searches = {
      "short reply from send() (example.com/…)": ["a.md:1"],
      "b.md:3": ["b.md:3"],
      "b.md:30:11": ["b.md:30"],
    };
    for (const [search, places] of Object.entries(searches)) {
      await page.getByRole("searchbox", { name: "Search", exact: true }).fill(search);
      await texts(page, ".where").toEqual(places);
    }
  });

  it("keeps words whole, and dates and Undo in view, beside a long name", async () => {
    const { app, github, page, signIn } = await open(TWO_TYPOS, { path: DECISIONS });
    const long = github.createRepository(`acme/${"long_name".repeat(11)}`, { "a.md": wrong("definately", "occured") });
    await app.settle();
    long.pull.untick("definately", { by: "maintainer" });
    await app.settle();
    await signIn("writer");
    for (const width of [1280, 1060, 900, 390]) {
      await page.setViewportSize({ width, height: 800 });
      const boxOf = (selector: string) => page.locator(selector).first().boundingBox();
      const [word, undo, table] = [await boxOf("tbody del"), await boxOf("tbody button"), await boxOf(".decisions")];
      expect((await boxOf("[data-column=who]"))?.width, `${width}`).toBeGreaterThan(80);
      expect(word?.height, `${width}`).toBeLessThan(30);
      expect((undo?.x ?? 0) + (undo?.width ?? Infinity), `${width}`).toBeLessThanOrEqual(
        (table?.x ?? 0) + (table?.width ?? 0),
      );
    }
    await texts(page, "tbody time").toEqual([expect.stringMatching(/^\d+ \w+.*\d\d:\d\d$/)]);
  });
});
