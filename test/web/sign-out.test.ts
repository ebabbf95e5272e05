import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { REVOKE_TOKEN } from "../support/github/rest/users.js";
import { Visitor } from "../support/sign-in.js";
import { hasChromium, useBrowser } from "./browser.js";
import { ACCOUNT, DECISIONS, DOCS, serve, withDashboard } from "./scene.js";

type Scene = Awaited<ReturnType<typeof withDashboard>>;

const copyOf = ({ cookies }: Visitor, url: string) =>
  new Visitor(url, { cookie: `proofpull-session=${cookies.get("proofpull-session")}` });

it.each([502, "hang"] as const)("signing out ends the session on every server when GitHub gives %s", async (status) => {
  const scene = await withDashboard();
  const visitor = await scene.as("writer");
  const copies = [copyOf(visitor, scene.url), copyOf(visitor, await serve(scene))];
  for (const copy of copies) await copy.read(DOCS);
  scene.github.faults.fail(REVOKE_TOKEN, { status });
  await visitor.post("/app/sign-out");
  expect(visitor.cookies.size).toBe(0);
  for (const copy of copies) expect((await copy.fetch(DOCS)).status).toBe(401);
  await expect.poll(() => scene.github.faults.unused).toEqual([]);
  // The answer did not wait for the call to give up.
  if (status === "hang") expect(scene.app.logs.join()).not.toContain("could not be revoked");
  expect(scene.github.users.tokens.size).toBe(1);
});

it("sign-ins that start in two tabs both arrive, and one sign-out ends both", async () => {
  const { url, as } = await withDashboard();
  const [visitor, elsewhere] = [new Visitor(url), await as("writer")];
  const first = await visitor.authorise("writer", `?next=${DOCS}`);
  const second = await visitor.authorise("writer", `?next=${DECISIONS}`);
  expect((await visitor.fetch(first)).headers.get("location")).toBe(DOCS);
  const copy = copyOf(visitor, url);
  expect((await visitor.fetch(second)).headers.get("location")).toBe(DECISIONS);
  await visitor.post("/app/sign-out");
  expect([(await copy.fetch(DOCS)).status, (await elsewhere.fetch(DOCS)).status]).toEqual([401, 200]);
  await (await visitor.signIn("writer")).read(DOCS);
});

/** Keeps the text of each page as it comes back from the back/forward cache, before any request can be answered. */
const NOTE_RESTORED = `addEventListener("pageshow", ({ persisted }) => {
  if (persisted) sessionStorage.restored = (sessionStorage.restored ?? "") + "[" + document.body.textContent + "]";
})`;

describe.skipIf(!hasChromium)("a private page in Chromium", () => {
  const { openSite } = useBrowser();
  async function signedIn({ url, github }: Scene) {
    const page = await openSite([url, github.url], { expected: /status of 40[14]/ });
    await page.addInitScript(NOTE_RESTORED);
    await page.getByRole("link", { name: "Sign in with GitHub" }).click();
    await page.getByRole("link", { name: "writer" }).click();
    await page.getByRole("link", { name: "docs" }).click();
    await page.getByText("untill").first().waitFor();
    return page;
  }
  const shown = (page: Page) =>
    expect.poll(() => page.evaluate("document.body.innerText").catch(() => ""), { timeout: 20_000 });
  // Later, so that the call has answered before its page goes.
  const back = (page: Page) => page.evaluate("setTimeout(() => history.back(), 100)");

  it("is not behind Back after signing out", async () => {
    const scene = await withDashboard();
    const page = await signedIn(scene);
    await page.getByRole("button", { name: "Sign out" }).click();
    await page.getByRole("link", { name: "Sign in with GitHub" }).waitFor();
    for (const path of [DOCS, ACCOUNT]) {
      await back(page);
      await expect.poll(() => page.evaluate("location.pathname").catch(() => "")).toBe(path);
      await shown(page).toContain("Sign in to go on");
    }
    expect(await page.evaluate("sessionStorage.restored ?? ''")).not.toContain("docs");
  });

  it("is kept empty by the back/forward cache, and comes back while the sign-in lasts", async () => {
    const page = await signedIn(await withDashboard());
    await back(page);
    await shown(page).toContain("Typos in acme");
    expect(await page.evaluate("sessionStorage.restored")).toBe("[]");
  });

  it("goes from a second tab at once", async () => {
    const scene = await withDashboard();
    const page = await signedIn(scene);
    const other = await page.context().newPage();
    await other.goto(scene.url + ACCOUNT);
    await other.getByRole("button", { name: "Sign out" }).click();
    await shown(page).toContain("Sign in to go on");
    expect(await page.content()).not.toContain("untill");
  });

  it("goes when the App is uninstalled", async () => {
    const scene = await withDashboard();
    const page = await signedIn(scene);
    scene.installation.uninstall();
    await scene.app.settle();
    await page.evaluate("document.dispatchEvent(new Event('visibilitychange'))");
    await shown(page).toContain("There is no such page");
    expect(await page.content()).not.toContain("untill");
  });
});
