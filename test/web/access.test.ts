import { describe, expect, it, vi } from "vitest";
import { ROUTES } from "../../src/web/dashboard/routes.js";
import { HOUR_MS, installed, wrong } from "../pull-request-life/scene.js";
import { contentsOf } from "../store/sample.js";
import { CLIENT } from "../support/github/users.js";
import { Visitor } from "../support/sign-in.js";
import { ACCOUNT, DECISIONS, DOCS, serve, TERMS, termIn, WITH_SUGGESTION, withDashboard } from "./scene.js";

const RESCAN = { action: "rescan" };
const pass = (ms: number) => vi.setSystemTime(Date.now() + ms);

/** The status for: nobody signed in, a stranger, a reader, a member of another installation, an expired sign-in. */
const EXPECTED: Record<string, number[]> = {
  "GET /": [200, 200, 200, 200, 200],
  "GET /app/assets/:name": [200, 200, 200, 200, 200],
  "GET /app/sign-in": [303, 303, 303, 303, 303],
  "GET /app/callback": [401, 401, 401, 401, 401],
  "GET /app": [401, 200, 303, 303, 401],
  "GET /app/@:account": [401, 404, 200, 404, 401],
  "GET /app/@:account/-/decisions": [401, 404, 200, 404, 401],
  "GET /app/@:account/-/terms": [401, 404, 200, 404, 401],
  "GET /app/@:account/:name": [401, 404, 200, 404, 401],
  "POST /app/@:account/-/decisions": [401, 404, 403, 404, 401],
  "POST /app/@:account/:name": [401, 404, 403, 404, 401],
  "POST /app/sign-out": [200, 200, 200, 200, 200],
};

it("answers every route as each kind of visitor deserves, and lets none of them change anything", async () => {
  const { app, github, repo, url, as } = await withDashboard({ ...WITH_SUGGESTION, "c.md": termIn("frobnicator") });
  const other = github.createRepository("other/site", { "a.md": "All is well.\n" });
  other.collaborators.clear();
  other.collaborators.set("neighbour", "admin");
  github.install("other");
  repo.pull.comment("/ignore --org recieve", { by: "admin" });
  await app.settle();
  const expired = await as("admin");
  const [{ id }] = (await expired.read(DECISIONS)).decisions;
  pass(8 * HOUR_MS + 1000);
  const visitors = [new Visitor(url), await as("stranger"), await as("reader"), await as("neighbour"), expired];
  const before = await contentsOf(app.store);

  expect(Object.keys(EXPECTED).sort()).toEqual(Object.keys(ROUTES).sort());
  for (const [route, statuses] of Object.entries(EXPECTED)) {
    const [method, pattern = ""] = route.split(" ");
    const path = pattern.replace(":account", "acme").replace(":name", route.includes("assets") ? "main.css" : "docs");
    for (const [at, visitor] of visitors.entries()) {
      const body = path === DECISIONS ? { action: "undo", id } : RESCAN;
      const response = await (method === "POST" ? visitor.post(path, body) : visitor.fetch(path));
      const shown = `${await response.text()} ${response.headers.get("location")}`;
      expect(response.status, `${route}, visitor ${at}`).toBe(statuses[at]);
      expect(response.headers.get("content-security-policy")).toMatch(
        /^default-src 'none'; script-src 'self'; style-src 'self'/,
      );
      // The sign-in link of a refusal holds the path that was asked for.
      if (at !== 2 && path !== "/")
        expect(shown.replace(/next=[^"]*/, "")).not.toMatch(/acme|recieve|untill|frobnicator/);
      if (path === "/") expect(shown).not.toMatch(/acme|untill|frobnicator/);
    }
  }
  // Three of them signed out.
  expect(await contentsOf(app.store)).toEqual({ ...before, ended_sessions: Array(3).fill(expect.anything()) });
  expect(app.queue.waiting).toEqual([]);
});

describe("what a person sees", () => {
  it.each([
    ["most", ["docs", "site"]],
    ["few", ["docs"]],
  ])("is only what GitHub lets them, in totals, terms and plots too (%s of the repositories)", async (_, names) => {
    const { app, github, as } = await withDashboard({ ...WITH_SUGGESTION, "c.md": termIn("frobnicator") });
    const site = github.createRepository("acme/site", { "a.md": "All is well.\n" });
    const files = { "a.md": wrong("definately", "occured"), "b.md": termIn("zorblax"), "c.md": termIn("frobnicator") };
    const secret = github.createRepository("acme/secret", files, { private: true });
    secret.collaborators.delete("writer");
    if (!names.includes("site")) site.collaborators.delete("writer");
    await app.settle();
    secret.pull.comment("/ignore definately");
    secret.pull.comment("/ignore --org moonshotx", { by: "admin" });
    await app.settle();
    github.sizes.page = 1;
    const readAll = async (visitor: Visitor) =>
      Promise.all([ACCOUNT, DECISIONS, TERMS].map((path) => visitor.read(path)));
    const [writer, admin] = [await as("writer"), await as("admin")];

    const hidden = /secret|zorblax|definately|occured|moonshotx/g;
    expect(new Set(JSON.stringify(await readAll(admin)).match(hidden)).size).toBe(5);
    const [account, decisions, terms] = await readAll(writer);
    expect(JSON.stringify([account, decisions, terms])).not.toMatch(hidden);
    expect(account.repositories.map(({ name }) => name)).toEqual(names);
    expect(account.days).toMatchObject([{ proposed: 2, merged: 0, declined: 0 }]);
    expect(decisions).toMatchObject({ decisions: [], withheld: 1 });
    expect(terms.terms).toEqual([{ word: "frobnicator", uses: 3, contexts: 3, repositories: 1 }]);
    expect((await writer.fetch(`${ACCOUNT}/secret`)).status).toBe(404);
    expect((await writer.post(`${ACCOUNT}/secret`, RESCAN)).status).toBe(404);
  });

  it("ends within five minutes of losing access, and writing ends at once", async () => {
    const { repo, as } = await withDashboard(WITH_SUGGESTION, { private: true });
    const [writing, reading] = [await as("writer"), await as("reader")];
    for (const visitor of [writing, reading]) await visitor.read(DOCS);
    repo.collaborators.set("writer", "read");
    repo.collaborators.delete("reader");
    expect((await writing.post(DOCS, RESCAN)).status).toBe(403);
    expect((await writing.read(DOCS)).readOnly).toContain("write access");
    pass(4.5 * 60_000);
    expect((await reading.fetch(DOCS)).status).toBe(404);
  });

  it("ends within five minutes of a revoked token, even while GitHub fails", async () => {
    const { github, as } = await withDashboard();
    const visitor = await as("writer");
    await visitor.read(DOCS);
    github.users.revoke("writer");
    pass(4.5 * 60_000);
    github.faults.fail("GET /user/installations", { status: 502, times: 3 });
    expect((await visitor.fetch(DOCS)).status).toBe(502);
    expect((await visitor.fetch(DOCS)).status).toBe(401);
    expect(visitor.cookies.size).toBe(0);
  });

  it("leaves out findings that were made while the repository was private, until it is scanned again", async () => {
    const { app, repo, installation, as } = await withDashboard(WITH_SUGGESTION, { private: true });
    await app.store.repositories.save({
      id: repo.id,
      installationId: installation.id,
      owner: "acme",
      name: "docs",
      private: false,
    });
    expect((await (await as("reader")).read(DOCS)).findings).toEqual([]);
  });
});

describe("signing in", () => {
  it("needs the state that this browser was given, and a code that works once", async () => {
    const { url } = await withDashboard();
    const [visitor, other] = [new Visitor(url), new Visitor(url)];
    const back = await visitor.authorise("writer");
    expect((await other.fetch(back)).status).toBe(401);
    await other.authorise("reader");
    expect((await other.fetch(back)).status).toBe(401);
    const attempt = new Map(visitor.cookies);
    expect((await visitor.fetch(back)).headers.get("location")).toBe("/app");
    for (const [name, value] of attempt) other.cookies.set(name, value);
    expect(await (await other.fetch(back)).text()).toContain("used already");
  });

  it("goes on to the page that was asked for, and never to another site", async () => {
    const { url } = await withDashboard();
    const landing = async (next: string) => {
      const visitor = new Visitor(url);
      const back = await visitor.authorise("writer", `?${new URLSearchParams({ next })}`);
      return (await visitor.fetch(back)).headers.get("location");
    };
    expect(await landing(DECISIONS)).toBe(DECISIONS);
    for (const next of [
      "//example.com",
      "https://example.com/app/@acme",
      "/\\example.com",
      "/app/@a/../..",
      "/app/@a\r\nx: y",
    ])
      expect(await landing(next)).toBe("/app");
  });

  it("keeps the token out of pages, logs and the store, in a cookie that scripts cannot read", async () => {
    const { app, github, url } = await withDashboard();
    const visitor = new Visitor(url);
    const { headers } = await visitor.fetch(await visitor.authorise("writer"));
    await visitor.post(DOCS, RESCAN);
    const [token = ""] = github.users.tokens.keys();
    const [cookie] = headers.getSetCookie();
    expect(cookie).toMatch(/^proofpull-session=[\w.-]+; Max-Age=28\d{3}; Path=\/; HttpOnly; SameSite=Lax$/);
    const decoded = [...visitor.cookies.values()]
      .flatMap((value) => value.split("."))
      .map((part) => Buffer.from(part, "base64url").toString());
    const page = await (await visitor.fetch(DOCS)).text();
    expect(JSON.stringify([cookie, decoded, page, app.logs, await contentsOf(app.store)])).not.toContain(
      token.slice(4),
    );
  });

  it("behind HTTPS and under a path, has a Secure cookie and links with that path", async () => {
    const scene = await installed();
    const visitor = new Visitor(await serve(scene, { ...CLIENT, PROOFPULL_PUBLIC_URL: "https://example.com/typos" }));
    const { headers } = await visitor.fetch(await visitor.authorise("writer"));
    expect(headers.getSetCookie()[0]).toMatch(/^__Host-proofpull-session=.*; HttpOnly; Secure; SameSite=Lax$/);
    expect(headers.get("location")).toBe("/typos/app");
    expect(await (await visitor.fetch(DOCS)).text()).toContain('src="/typos/app/assets/main.js');
    expect((await visitor.post(DOCS, RESCAN, { origin: "https://example.com" })).status).toBe(202);
  });

  it("is not taken from a changed cookie, nor from a copy after signing out", async () => {
    const { url, as } = await withDashboard();
    const visitor = await as("writer");
    await visitor.read(DOCS);
    const sealed = visitor.cookies.get("proofpull-session") ?? "";
    const holding = (value: string) => new Visitor(url, { cookie: `proofpull-session=${value}` }).fetch(DOCS);
    expect((await holding(sealed)).status).toBe(200);
    expect((await holding(sealed.replace(/\.[\w-]+$/, `.${"A".repeat(22)}`))).status).toBe(401);
    await visitor.post("/app/sign-out");
    expect((await holding(sealed)).status).toBe(401);
  });

  it("names the variables when they are missing or wrong", async () => {
    const scene = await installed();
    const unset = new Visitor(await serve(scene, {}));
    expect(await (await unset.fetch("/")).text()).toMatch(/GITHUB_CLIENT_ID.*GITHUB_CLIENT_SECRET/);
    expect((await unset.fetch(DOCS)).status).toBe(503);
    const mistaken = new Visitor(await serve(scene, { ...CLIENT, GITHUB_CLIENT_SECRET: "mistyped" }));
    await expect(mistaken.signIn("writer")).rejects.toThrow("GITHUB_CLIENT_SECRET");
  });
});

it("takes a write only from its own pages, and says what is wrong with a bad one", async () => {
  const { app, url, as } = await withDashboard();
  const visitor = await as("admin");
  const statusOf = async (body: unknown, headers = {}) => (await visitor.post(DOCS, body, headers)).status;
  for (const origin of ["https://example.com", "null", "", `${url}0`])
    expect(await statusOf(RESCAN, { origin })).toBe(403);
  expect((await visitor.post("/app/sign-out", {}, { origin: "https://example.com" })).status).toBe(403);
  expect(await statusOf(RESCAN, { "content-type": "text/plain" })).toBe(415);
  expect(await statusOf({ action: "accept", fixes: [], isWide: true })).toBe(400);
  expect(await statusOf("x".repeat(600_000))).toBe(413);
  expect(await statusOf({ action: "undo", id: "nothing" })).toBe(409);
  // A page cannot put words of its own choosing into a file.
  const [{ place }] = (await visitor.read(DOCS)).findings;
  expect(await statusOf({ action: "accept", fixes: [{ place, replacement: "anything" }], isWide: true })).toBe(409);
  expect(app.queue.waiting).toEqual([]);
});
