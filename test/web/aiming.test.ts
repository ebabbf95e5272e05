import { describe, expect, it } from "vitest";
import { CONFIG, right, TWO_TYPOS, wrong } from "../pull-request-life/scene.js";
import { hasChromium } from "./browser.js";
import { button, texts, usePages } from "./page-scene.js";
import { DECISIONS } from "./scene.js";

const THRICE = "Wait untill it is done.\n\nNothing changes untill you restart.\n\nKeep it open untill noon.\n";
const BADGES = ".finding .badge";

describe.skipIf(!hasChromium)("a decision in Chromium", () => {
  const open = usePages();

  it("goes to the sentence that had the focus before a refresh, or to none if that is gone", async () => {
    const { app, repo, page, press, refresh, focused, carryOut, inbox } = await open({ "CHANGELOG.md": THRICE });
    await press("j", "j");
    repo.push({ "CHANGELOG.md": `Sleep untill morning comes.\n\n${THRICE}` });
    await app.settle();
    await refresh();
    await texts(page, ".where").toEqual([3, 5, 7, 1].map((line) => `CHANGELOG.md:${line}`));
    await press("a");
    await carryOut();
    expect(repo.pull.files["CHANGELOG.md"]?.match(/until \w+/g)).toEqual(["until you"]);

    repo.push({ "CHANGELOG.md": `Sleep untill morning comes.\n\n${THRICE.replace("untill noon", "until noon")}` });
    await app.settle();
    await refresh();
    await texts(page, BADGES).toEqual(["Suggestion", "In the pull request", "No longer found", "Suggestion"]);
    await press("a", "Shift+J");
    expect([await focused(), await inbox()]).toEqual(["CHANGELOG.md:1", []]);
    await texts(page, ".notice p").toEqual(["Accepted “untill” → “until” at CHANGELOG.md:5"]);
  });

  it.each(["Accept: untill", "Accept all: untill"])("stands after more clicks where %s was", async (name) => {
    const { page, repo, carryOut } = await open({ "CHANGELOG.md": THRICE });
    const { x = 0, y = 0 } = (await button(page, name).first().boundingBox()) ?? {};
    await page.mouse.dblclick(x + 20, y + 10);
    await page.mouse.click(x + 20, y + 10);
    const accepted = name.includes("all") ? 3 : 1;
    await texts(page, BADGES).toEqual([0, 1, 2].map((at) => (at < accepted ? "Accepted" : "Suggestion")));
    await carryOut();
    expect(repo.pull.files["CHANGELOG.md"]?.match(/until /g)).toHaveLength(accepted);
  });

  it("is made once by a held key, is named, and is taken back one at a time", async () => {
    const { page, repo, press, focused, carryOut } = await open({ "CHANGELOG.md": THRICE });
    await press("j");
    for (const _ of [1, 2, 3]) await page.keyboard.down("a");
    await page.keyboard.up("a");
    await press("r");
    await texts(page, ".notice p").toEqual(["Refused “untill” → “until” at CHANGELOG.md:3"]);
    await carryOut(2);
    await texts(page, ".notice .reason").toEqual(["Done"]);
    await button(page, "Take back").dblclick();
    await texts(page, BADGES).toEqual(["In the pull request", "Suggestion", "Suggestion"]);
    expect(await focused()).toBe("CHANGELOG.md:3");
    await press("z");
    await texts(page, ".notice p").toEqual(["Took back: Accepted “untill” → “until” at CHANGELOG.md:1"]);
    await texts(page, BADGES).toEqual(["Suggestion", "Suggestion", "Suggestion"]);
    await carryOut(2);
    expect(repo.openPulls).toEqual([]);
  });

  it("shows Accept, Refuse, Undo as accepted, which it is", async () => {
    const { page, repo, press, carryOut } = await open({ "CHANGELOG.md": wrong("untill") });
    await press("j", "a", "r", "u");
    await texts(page, BADGES).toEqual(["Accepted"]);
    await carryOut(3);
    expect(repo.pull.files).toEqual({ "CHANGELOG.md": right("untill") });
  });

  it("reaches only the places that a search shows", async () => {
    const text = THRICE.replace("noon", "you leave");
    const { page, repo, press, carryOut } = await open({ "CHANGELOG.md": text });
    await page.getByRole("searchbox", { name: "Search", exact: true }).fill("you");
    await texts(page, ".word .tally").toEqual(["2 of 3 places shown"]);
    await texts(page, ".word-heading button:visible").toEqual(["Accept those shown", "Refuse those shown"]);
    await press("Enter", "Shift+A");
    await texts(page, ".notice p").toEqual(["Accepted “untill” → “until” in 2 places"]);
    await carryOut();
    expect(repo.pull.files).toEqual({ "CHANGELOG.md": text.replaceAll("untill you", "until you") });
  });

  it("is undone once by a held Enter, keeps the list and the focus, and can be restored", async () => {
    const { app, repo, page, press, carryOut, as } = await open(TWO_TYPOS, { path: DECISIONS });
    repo.pull.comment(`/ignore ${[..."abcdefghijklmnopqrst"].map((letter) => `\`zorb${letter}\``).join(" ")}`);
    await app.settle();
    await page.reload();
    await button(page, "Show the last 5").press("Enter");
    await button(page, "Undo: Ignored word, zorbr").focus();
    for (const _ of [1, 2, 3, 4]) await page.keyboard.down("Enter");
    await page.keyboard.up("Enter");
    await press("Enter");
    await texts(page, ".notice p").toEqual(["Undid the ignored word “zorbr”"]);
    await carryOut();
    await texts(page, "button:focus").toEqual(["Undone"]);
    expect(await page.locator(".decisions tbody tr").count()).toBe(20);
    await press("z");
    await carryOut();
    await texts(page, ".decisions tbody button").toEqual(Array(20).fill("Undo"));
    expect((await (await as("writer")).read(DECISIONS)).decisions).toHaveLength(20);
  });

  it("says by name that it came to nothing when its text had changed, even after a reload", async () => {
    const { app, repo, page, carryOut } = await open(TWO_TYPOS);
    repo.push({ "a.md": "All is well.\n" });
    await app.settle();
    await button(page, "Refuse: recieve").click();
    await carryOut();
    await page.reload();
    await texts(page, "[role=alert] p").toEqual([
      expect.stringMatching(/^Not done. That text has changed.*Refused “recieve” → “receive” at a.md:1$/s),
    ]);
    await button(page, "Dismiss").click();
    await page.reload();
    await page.getByText("What came of your latest requests").click();
    await texts(page, ".receipts p, [role=alert]").toEqual([expect.stringContaining("That text has changed")]);
  });

  it("says that the config still holds a word whose ignoring is undone", async () => {
    const { app, repo, page, carryOut } = await open(TWO_TYPOS, { path: DECISIONS });
    repo.pull.comment("/ignore --save recieve");
    await app.settle();
    repo.pull.merge();
    await app.settle();
    await page.reload();
    await button(page, "Undo: Ignored word, recieve").click();
    await carryOut();
    await texts(page, "[role=alert] p").toEqual([
      expect.stringMatching(/^recieve is still left alone, because the config/),
    ]);
    await texts(page, "[role=alert] code").toEqual(["recieve"]);
  });

  it("excludes the chosen folder, saves that in the config, and undoes it", async () => {
    const files = { "docs/old/a.md": wrong("recieve"), "docs/older.md": wrong("seperate") };
    const { page, repo, carryOut } = await open(files);
    await page.getByLabel("Folder", { exact: true }).selectOption("docs/old/");
    await page.getByLabel("Save that in the config").check();
    await button(page, "Exclude the folder").click();
    await texts(page, BADGES).toEqual(["Excluded"]);
    await carryOut();
    expect(repo.pull.files).toEqual({
      [CONFIG]: expect.stringContaining("docs/old"),
      "docs/older.md": right("seperate"),
    });
    await texts(page, ".decisions tbody tr").toEqual([expect.stringMatching(/docs\/old\s+Excluded path/)]);
    await button(page, "Undo: recieve").click();
    await texts(page, ".notice p").toEqual(["Undid the exclusion of docs/old"]);
    await carryOut();
    expect(Object.keys(repo.pull.files)).toEqual(Object.keys(files));
  });
});
