import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import { createGitHubAccess } from "../../src/github/access.js";
import { ensureComment } from "../../src/github/comments.js";
import { RateLimitError } from "../../src/github/errors.js";
import { listRepositories } from "../../src/github/installations.js";
import { readTip } from "../../src/github/refs.js";
import { readPermission } from "../../src/github/repository.js";
import { PRIVATE_KEY } from "../support/github/credentials.js";
import { mockApi, ORIGIN, REPOSITORY } from "./api.js";

const REF = `${REPOSITORY}/git/ref/heads%2Fmain`;
const TIP = { object: { sha: "abc" } };

describe("the client", () => {
  it("repeats a read after a server error, twice at most", async () => {
    const { api, remote } = mockApi();
    api.get(REF).twice().reply(502).get(REF).reply(200, TIP).get(REF).thrice().reply(500);
    expect(await readTip(remote, "main")).toBe("abc");
    await expect(readTip(remote, "main")).rejects.toThrow("answered 500");
  });

  it("never repeats a comment, and its error holds no text or token", async () => {
    const { api, remote } = mockApi();
    api.get(`${REPOSITORY}/issues/1/comments`).query(true).reply(200, []);
    api.post(`${REPOSITORY}/issues/1/comments`).reply(502, { message: "could not post zorblax" });
    const error = await ensureComment(remote, { pull: 1, key: "k", text: "zorblax" }).catch((thrown) => thrown);
    expect(error.status).toBe(502);
    expect(inspect(error, { depth: null }) + JSON.stringify(error)).not.toMatch(/zorblax|token first/);
  });

  it("renews a token that is turned down, once", async () => {
    const { api, remote } = mockApi();
    api.get(REF).matchHeader("authorization", "token first").reply(401);
    api.get(REF).matchHeader("authorization", "token second").reply(401);
    await expect(readTip(remote, "main")).rejects.toThrow("answered 401");
  });

  it.each([
    [429, () => ({ "retry-after": "90" }), "", 90],
    [
      403,
      () => ({ "x-ratelimit-remaining": "0", "x-ratelimit-reset": `${Math.round(Date.now() / 1000) + 900}` }),
      "",
      900,
    ],
    [403, () => ({}), "You have exceeded a secondary rate limit.", 60],
  ])("hands a rate limit (%i, case %#) to the queue, with its end", async (status, headers, message, seconds) => {
    const { api, remote } = mockApi();
    const started = Date.now();
    api.get(REF).reply(status, { message }, headers());
    const error = await readTip(remote, "main").catch((thrown) => thrown);
    expect(error).toBeInstanceOf(RateLimitError);
    expect(error.until).toBeGreaterThan(started + (seconds - 1) * 1000);
    expect(error.until).toBeLessThan(Date.now() + (seconds + 1) * 1000);
  });

  it("finds Enterprise Server's GraphQL beside its REST API, and a rate limit inside a 200", async () => {
    const { api, remote } = mockApi("/api/v3");
    api.post("/api/graphql").reply(200, { errors: [{ type: "RATE_LIMITED" }] });
    await expect(remote.client.graphql("query { viewer { id } }", {})).rejects.toBeInstanceOf(RateLimitError);
  });

  it("takes only the page's number from a link, never its host", async () => {
    const { api, remote } = mockApi();
    const page = (id: number) => ({ repositories: [{ id, name: "docs", full_name: "acme/docs" }] });
    api
      .get("/installation/repositories?per_page=100")
      .reply(200, page(1), { link: '<http://127.0.0.1:7/x?page=2>; rel="next"' });
    api.get("/installation/repositories?per_page=100&page=2").reply(200, page(2));
    expect(await listRepositories(remote.client)).toMatchObject([{ id: 1 }, { id: 2 }]);
  });

  it("fails on a link that leads to no further page, instead of following it for ever", async () => {
    const { api, remote } = mockApi();
    api
      .get("/installation/repositories?per_page=100")
      .reply(200, { repositories: [] }, { link: '<http://127.0.0.1:9/x?from=abc>; rel="next"' });
    await expect(listRepositories(remote.client)).rejects.toThrow("next page");
  });

  it("sends nothing once its job is called off", async () => {
    const { remote } = mockApi("", AbortSignal.abort(new Error("stopping")));
    await expect(readTip(remote, "main")).rejects.toThrow("stopping");
  });

  it.each([
    [200, "admin", "admin"],
    [200, "write", "write"],
    [200, "read", "none"],
    [404, undefined, "none"],
  ])("reads the permission %i %s as %s", async (status, permission, expected) => {
    const { api, remote } = mockApi();
    api.get(`${REPOSITORY}/collaborators/someone/permission`).reply(status, { permission });
    expect(await readPermission(remote, "someone")).toBe(expected);
  });
});

describe("an installation's token", () => {
  const TOKENS = "/app/installations/7/access_tokens";

  function signIn() {
    const { api, remote } = mockApi();
    const access = createGitHubAccess({ appId: 1, privateKey: PRIVATE_KEY, baseUrl: ORIGIN });
    return { api, read: () => readTip({ ...remote, client: access.asInstallation(7) }, "main") };
  }

  it("is asked for once while it lasts", async () => {
    const { api, read } = signIn();
    api.post(TOKENS).reply(201, { token: "t", expires_at: new Date(Date.now() + 3_600_000).toISOString() });
    api.get(REF).twice().matchHeader("authorization", "token t").reply(200, TIP);
    expect([await read(), await read()]).toEqual(["abc", "abc"]);
  });

  it.each([
    [200, "the installation is deleted"],
    [404, "gave no installation token"],
  ])("that is not found means an uninstall only if the App itself is found (%i)", async (status, message) => {
    const { api, read } = signIn();
    api.post(TOKENS).reply(404, {}).get("/app").reply(status, {});
    await expect(read()).rejects.toThrow(message);
  });
});
