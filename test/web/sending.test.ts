import { describe, expect, it, vi } from "vitest";
import { wrong } from "../pull-request-life/scene.js";
import { hasChromium } from "./browser.js";
import { button, texts, usePages } from "./page-scene.js";
import { ACCOUNT, DOCS } from "./scene.js";

const FILES = { "CHANGELOG.md": wrong("untill", "recieve", "seperate") };
const FAILING = { expected: /Failed to load resource/ };

describe.skipIf(!hasChromium)("what Chromium sends", () => {
  const open = usePages();
  type Scene = Awaited<ReturnType<typeof open>>;
  const failPosts = ({ page, url }: Scene) =>
    page.route(url + DOCS, (route) => (route.request().method() === "POST" ? route.abort() : route.fallback()));

  it("arrives in order when the page is left while the server is slow, and counts once", async () => {
    const { app, page, url, repo, press, inbox, carryOut, stored } = await open(FILES);
    const { commands } = app.store;
    const has = commands.has.bind(commands);
    let answer = () => {};
    const slowness = new Promise<void>((resolve) => (answer = resolve));
    commands.has = (...given) => slowness.then(() => has(...given));
    await press("j", "a", "a", "z", "j", "a");
    // The front page has no script, so nothing is sent from there.
    await page.goto(url);
    answer();
    await carryOut(4);
    expect(repo.pull.files["CHANGELOG.md"]?.match(/until |receive|separate/g)).toEqual(["until ", "separate"]);
    await page.goto(url + DOCS);
    await expect.poll(stored, { timeout: 20_000 }).toBe("{}");
    expect(await inbox()).toEqual([]);
  });

  it("is named while the network is down, and arrives when it is back", async () => {
    const { page, repo, press, carryOut } = await open(FILES, FAILING);
    await page.context().setOffline(true);
    await press("j", "a", "r");
    await texts(page, "[role=alert] p").toEqual([
      expect.stringMatching(/^2 decisions are not sent yet.*Accepted “untill”.*CHANGELOG.md:1; Refused “recieve”/s),
    ]);
    await texts(page, ".finding .badge").toEqual(["Accepted", "Refused", "Suggestion"]);
    await page.context().setOffline(false);
    await carryOut(2);
    await texts(page, "[role=alert]").toEqual([]);
    expect(repo.pull.files["CHANGELOG.md"]).toContain("until ");
  });

  it("outlasts a failing server, a refresh and a closed tab", async () => {
    const { app, page, url, press, refresh, carryOut, inbox } = await open(FILES, FAILING);
    const failing = vi.spyOn(app.store.commands, "has").mockRejectedValue(new Error("the database is down"));
    await press("j", "a");
    await texts(page, "[role=alert] b").toEqual(["1 decision is not sent yet."]);
    await Promise.all([page.waitForResponse((response) => response.ok()), refresh()]);
    await texts(page, "[role=alert] p").toEqual([expect.stringMatching(/The server failed.*Accepted “untill”/s)]);
    await page.close();
    // A later page finds it, and that it still cannot be sent.
    const next = await page.context().newPage();
    await next.goto(url + ACCOUNT);
    await texts(next, "[role=alert] .names").toEqual(["Accepted “untill” → “until” at CHANGELOG.md:1"]);
    expect(await inbox()).toEqual([]);
    failing.mockRestore();
    await carryOut();
  });

  it("leaves no text in the browser after signing out, and is reported to its author alone", async () => {
    const scene = await open(FILES, FAILING);
    const { page, press, stored, signIn, inbox } = scene;
    await failPosts(scene);
    await press("j", "a");
    expect(await stored()).toContain("untill");
    await button(page, "Sign out").click();
    await page.getByRole("link", { name: "Sign in with GitHub" }).waitFor();
    expect(await stored()).toBe('{"proofpull-lost writer":"1"}');
    await page.unrouteAll();
    await signIn("admin");
    await texts(page, "[role=alert]").toEqual([]);
    await signIn("writer");
    await texts(page, "[role=alert]").toEqual([expect.stringContaining("1 decision may not have arrived")]);
    expect(await inbox()).toEqual([]);
  });

  it("is not taken for the decision of someone who has signed in since", async () => {
    const { page, url, press, inbox, stored } = await open(FILES, FAILING);
    const other = await page.context().newPage();
    await other.goto(`${url}/app/sign-in`);
    await other.getByRole("link", { name: "admin", exact: true }).click();
    await button(other, "Sign out").waitFor();
    await press("j");
    await Promise.all([page.waitForEvent("load"), press("a")]);
    await texts(page, ".who").toEqual([expect.stringContaining("admin")]);
    expect([await inbox(), await stored()]).toEqual([[], '{"proofpull-lost writer":"1"}']);
  });

  it("shows an error until it is dismissed or the server is back", async () => {
    const { page, url, press, refresh } = await open(FILES, FAILING);
    const breakDown = async (status: number) => {
      await page.route(url + DOCS, (route) => route.fulfill({ status }));
      await refresh();
      await texts(page, "[role=alert] p").toEqual([`The server answered with status ${status}.`]);
    };
    await breakDown(502);
    await press("Escape");
    await texts(page, "[role=alert]").toEqual([]);
    await breakDown(503);
    await page.unrouteAll();
    await texts(page, "[role=alert]").toEqual([]);
  });
});
