import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseEnv } from "node:util";
import { describe, expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { readCredentials } from "../../src/server/credentials.js";
import { temporaryFolder } from "../store/back-ends.js";
import { WEB_URL } from "../support/github/accounts.js";
import { freePort } from "../support/loopback.js";
import { ServerProcess, type Variables } from "../support/server-process.js";
import { startGitHub } from "../support/start-github.js";
import { waitFor } from "../support/wait.js";
import { hasChromium, seriousFaults, useBrowser } from "../web/browser.js";
import { CREDENTIALS, PRIVATE_KEY } from "./credentials.js";
import { runCommand, TYPO } from "./process.js";

async function unregistered(variables: Variables) {
  const cwd = temporaryFolder();
  const envFile = join(cwd, ".env");
  const server = new ServerProcess({ env: { HOST: "127.0.0.1", PORT: String(await freePort()), ...variables }, cwd });
  onTestFinished(async () => void (await server.stop("SIGKILL")));
  await waitFor("the page", () => server.logs.some((line) => line.includes(`${server.url}/probot`)));
  const get = async (path: string, headers = {}) => (await fetch(server.url + path, { headers })).text();
  const post = (body: object, headers = {}) =>
    fetch(`${server.url}/probot/import`, { method: "POST", body: JSON.stringify(body), headers });
  return { cwd, envFile, server, get, post };
}

function manifestIn(page: string) {
  const text = page.match(/name="manifest".* value='(.*)'/)?.[1] ?? "";
  return JSON.parse(text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code))));
}

test("three steps lead from a laptop with nothing to a pull request", async () => {
  const github = await startGitHub();
  const repository = github.createRepository("acme/docs", { "a.md": TYPO });
  const env = { GITHUB_API_URL: `${github.url}/api/v3`, GH_ORG: "acme" };
  const { cwd, envFile, server, get } = await unregistered(env);

  const page = await get("/");
  expect(page).toContain(`action="${github.url}/organizations/acme/settings/apps/new"`);
  expect(page).toMatch(/organisation <b>acme<\/b>.*the dashboard is at/s);
  expect(await get("/probot/success")).toBe(page);
  expect(await get("/probot/")).toContain('href="/probot/import"');
  const manifest = manifestIn(page);
  // GitHub refuses a webhook on localhost, even one that is off.
  expect(manifest.hook_attributes).toEqual({ url: "https://example.com/api/github/webhooks", active: false });
  expect(manifest.callback_urls).toEqual([new URL("/app/callback", manifest.redirect_url).href]);
  const behindProxy = await get("/probot", { "x-forwarded-proto": "https", "x-forwarded-host": "bot.example.com" });
  expect(manifestIn(behindProxy).redirect_url).toBe("https://bot.example.com/probot/setup");

  const confirm = () => fetch(`${manifest.redirect_url}?code=once`, { redirect: "manual" });
  expect(await (await confirm()).text()).toContain("Its code works once");
  expect(existsSync(envFile)).toBe(false);
  github.manifests.set("once", manifest);
  expect((await confirm()).headers.get("location")).toBe(`${WEB_URL}/apps/proofpull/installations/new`);
  expect(Object.keys(parseEnv(readFileSync(envFile, "utf8"))).sort()).toEqual([
    "APP_ID",
    "GITHUB_CLIENT_ID",
    "GITHUB_CLIENT_SECRET",
    "PRIVATE_KEY",
    "PROOFPULL_POLL",
  ]);
  const again = await (await confirm()).text();
  expect(again).toMatch(/credentials are saved.*<b>acme<\/b>/s);
  expect(again).toContain(`the dashboard is at <a href="${server.url}/">`);
  expect(await server.stop()).toBe(0);
  expect(server.logs.join("\n")).toContain("`proofpull run` opens them");

  github.install("acme");
  expect(await runCommand(["run"], env, cwd)).toMatchObject({ code: 0, stderr: "" });
  expect(repository.pull.files).toEqual({ "a.md": TYPO.replace("recieve", "receive") });

  const restarted = new ServerProcess({ env: { ...env, HOST: "127.0.0.1", PORT: String(await freePort()) }, cwd });
  onTestFinished(async () => void (await restarted.stop("SIGKILL")));
  await waitFor("polling", () => restarted.logs.some((line) => line.includes("Asking GitHub for changes")));
  expect(await (await fetch(restarted.url)).text()).toContain("Sign in with GitHub");
});

test("with a public address it offers app.yml with a webhook, and saves an App that is imported", async () => {
  const { envFile, get, post } = await unregistered({ PROOFPULL_PUBLIC_URL: "https://bot.example.com/" });
  writeFileSync(envFile, readFileSync(".env.example"));
  const page = await get("/");
  expect(page).toContain('action="https://github.com/settings/apps/new"');
  expect(manifestIn(page)).toMatchObject({
    ...parse(readFileSync("app.yml", "utf8")),
    url: "https://bot.example.com",
    callback_urls: ["https://bot.example.com/app/callback"],
    redirect_url: "https://bot.example.com/probot/setup",
    hook_attributes: { url: "https://bot.example.com/api/github/webhooks" },
  });
  expect(await get("/probot/import")).toContain("<code>https://bot.example.com/api/github/webhooks</code>");

  const app = { appId: 12, pem: PRIVATE_KEY, webhook_secret: "it's #1" };
  expect(await (await post({ ...app, pem: "not a key" })).text()).toContain("no RSA private key");
  expect(await (await post({ ...app, appId: "1\nHOST=x" })).text()).toContain("set APP_ID");
  expect(await (await post({ ...app, webhook_secret: "" })).text()).toContain("set WEBHOOK_SECRET");
  expect((await post(app, { "sec-fetch-site": "cross-site" })).status).toBe(403);
  expect(readFileSync(envFile)).toEqual(readFileSync(".env.example"));

  expect((await post(app)).status).toBe(200);
  const saved = parseEnv(readFileSync(envFile, "utf8")) as Variables;
  expect(readCredentials(saved)).toEqual(readCredentials(CREDENTIALS));
  expect(saved.WEBHOOK_SECRET).toBe("it's #1");
  expect(statSync(envFile).mode & 0o777).toBe(0o600);
  expect(await get("/probot/success")).toContain("start it again");
});

describe.skipIf(!hasChromium)("the import form in Chromium", () => {
  const { openSite } = useBrowser();
  async function filledIn() {
    const { server } = await unregistered({});
    const page = await openSite([server.url], { expected: /Failed to load resource/ });
    await page.goto(`${server.url}/probot/import/`);
    await page.getByLabel("App ID").fill("12");
    const buffer = Buffer.from(PRIVATE_KEY);
    await page.getByLabel("Private key").setInputFiles({ name: "a.pem", mimeType: "text/plain", buffer });
    return { server, page, save: () => page.getByRole("button", { name: "Save" }).click() };
  }

  test("goes on to the next steps", async () => {
    const { page, save } = await filledIn();
    await save();
    await expect.poll(() => page.locator("li").last().innerText()).toContain("how to set up the sign-in");
  });

  test("and the pages around it have no serious fault for axe-core", async () => {
    const { server, page, save } = await filledIn();
    expect(await seriousFaults(page)).toEqual([]);
    const first = await page.context().newPage();
    await first.goto(`${server.url}/probot`);
    expect(await seriousFaults(first)).toEqual([]);
    await save();
    await page.waitForURL("**/success");
    expect(await seriousFaults(page)).toEqual([]);
  });

  test("says so when the server is down", async () => {
    const { server, page, save } = await filledIn();
    await server.stop();
    await save();
    await expect.poll(() => page.getByRole("alert").innerText()).toContain("the server cannot be reached");
  });
});
