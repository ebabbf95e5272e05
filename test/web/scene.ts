import { onTestFinished } from "vitest";
import type { Queue } from "../../src/queue/queue.js";
import { SqliteQueue } from "../../src/queue/sqlite-queue.js";
import { serveDashboard } from "../../src/server/dashboard.js";
import { listen } from "../../src/server/http.js";
import { readServiceSettings } from "../../src/server/settings.js";
import { readStatus } from "../../src/server/status.js";
import { installed, type Scene, TWO_TYPOS, wrong } from "../pull-request-life/scene.js";
import { APP_ID } from "../support/github/accounts.js";
import { PRIVATE_KEY } from "../support/github/credentials.js";
import type { Files } from "../support/github/git/git-repository.js";
import { CLIENT } from "../support/github/users.js";
import { Visitor } from "../support/sign-in.js";

export const ACCOUNT = "/app/@acme";
export const DOCS = `${ACCOUNT}/docs`;
export const DECISIONS = `${ACCOUNT}/-/decisions`;
export const TERMS = `${ACCOUNT}/-/terms`;

/** What is in a changelog is only ever suggested. */
export const WITH_SUGGESTION = { ...TWO_TYPOS, "CHANGELOG.md": wrong("untill") };

/** The dashboard on a real port, over the App in the test's own thread. */
export async function serve(
  { app, github }: Pick<Scene, "app" | "github">,
  variables: Record<string, string> = CLIENT,
) {
  const env = { APP_ID: String(APP_ID), PRIVATE_KEY, GITHUB_API_URL: github.url, ...variables };
  const storage = { store: app.store, queue: app.queue as unknown as Queue, close: async () => {} };
  const { log } = app.context;
  const dashboard = serveDashboard({ env, settings: readServiceSettings(env), storage, log });
  const listener = await listen(dashboard.routes, { host: "127.0.0.1", port: 0 }, log);
  onTestFinished(async () => {
    await listener.close(0);
    await dashboard.close();
  });
  github.users.callbackUrl = `${variables.PROOFPULL_PUBLIC_URL ?? listener.url}/app/callback`;
  return listener.url;
}

export async function withDashboard(files: Files = WITH_SUGGESTION, options: Parameters<typeof installed>[1] = {}) {
  const scene = await installed(files, options);
  const url = await serve(scene);
  return { ...scene, url, as: (login: string) => new Visitor(url).signIn(login) };
}

/** What `status` says of the one installation. */
export async function statusOf({ app: { store } }: Pick<Scene, "app">, outcomes?: string[]) {
  const storage = { store, queue: new SqliteQueue(store.database, ""), close: async () => {} };
  return (await readStatus(storage, [], { outcomes })).installations[0];
}

export function termIn(term: string): string {
  return `Start the ${term} first.\n\nEach ${term} has a queue.\n\nWe restart one ${term} every day.\n`;
}
