import type { IncomingMessage } from "node:http";
import { resolve } from "node:path";
import { json } from "node:stream/consumers";
import type { Logger } from "pino";
import { z } from "zod";
import { readManifest, UNUSED_WEBHOOK_URL, WEBHOOK_PATH } from "../app/setup/manifest.js";
import { isRefusal } from "../github/errors.js";
import { convertManifest } from "../github/register-app.js";
import { webUrlOf } from "../github/sign-in.js";
import { CALLBACK_PATH } from "../web/dashboard/data.js";
import { readApiUrl, readCredentials, readWebhookSecret } from "./credentials.js";
import { ENV_FILE, type Environment, readPublicUrl, readText } from "./environment.js";
import { type Answer, listen, type Routes } from "./http.js";
import { importPage, nextStep, registerPage, type Setting, successPage } from "./registration-pages.js";
import { checkWritable, saveVariables } from "./save-variables.js";
import type { RunningServer } from "./server.js";
import { readAddress } from "./settings.js";

const MAX_IMPORT_BYTES = 64 * 1024;
const imported = z.object({ appId: z.coerce.string(), pem: z.string(), webhook_secret: z.string().nullish() });

function page(text: string): Answer {
  return { status: 200, type: "text/html; charset=utf-8", text };
}

function redirect(location: string): Answer {
  return { status: 302, text: `Go to ${location}`, headers: { location } };
}

/** The address in the browser, as far as a proxy passes it on. */
function originOf({ headers }: IncomingMessage): string {
  const first = (name: string): string | undefined => headers[name]?.toString().split(",")[0]?.trim();
  return `${first("x-forwarded-proto") ?? "http"}://${first("x-forwarded-host") ?? headers.host}`;
}

/** The pages that register a GitHub App, under the paths that Probot gives them. */
class Registration {
  readonly #envFile = resolve(ENV_FILE);
  readonly #publicUrl: string | undefined;
  readonly #apiUrl: string | undefined;
  readonly #settingsUrl: string;
  readonly #organisation: string | undefined;
  /** Set once the credentials are saved. */
  #saved: { installUrl: string; hasSignIn: boolean } | undefined;

  constructor(
    env: Environment,
    private readonly log: Logger,
  ) {
    this.#publicUrl = readPublicUrl(env);
    this.#apiUrl = readApiUrl(env);
    const organisation = readText(env, "GH_ORG");
    this.#organisation = organisation;
    const owner = organisation ? `/organizations/${encodeURIComponent(organisation)}` : "";
    this.#settingsUrl = `${webUrlOf(this.#apiUrl)}${owner}/settings/apps`;
    // GitHub hands the key over only once.
    checkWritable(this.#envFile);
  }

  get webhookUrl(): string | undefined {
    return this.#publicUrl && this.#publicUrl + WEBHOOK_PATH;
  }

  get routes(): Routes {
    const success = (request: IncomingMessage): Answer | undefined =>
      this.#saved && page(successPage(this.#setting(request), this.#saved));
    return {
      "GET /": async () => redirect(`${this.#base}/probot`),
      "GET /probot": async (request) =>
        success(request) ?? page(registerPage(this.#setting(request), this.#manifest(request))),
      // GitHub's code works once, and a reload or Back brings it again.
      "GET /probot/setup": async (request) => success(request) ?? this.#finish(request),
      "GET /probot/import": async (request) => page(importPage(this.#setting(request))),
      "POST /probot/import": (request) => this.#import(request),
      "GET /probot/success": async (request) => success(request) ?? redirect(`${this.#base}/probot`),
    };
  }

  /** The path under which a proxy serves these pages. */
  get #base(): string {
    return this.#publicUrl ? new URL(this.#publicUrl).pathname.replace(/\/$/, "") : "";
  }

  #setting(request: IncomingMessage): Setting {
    const [url, organisation] = [this.#publicUrl ?? originOf(request), this.#organisation];
    return { url, base: this.#base, organisation, settingsUrl: this.#settingsUrl, webhookUrl: this.webhookUrl };
  }

  #manifest(request: IncomingMessage): object {
    const url = this.#publicUrl ?? originOf(request);
    const hook_attributes = this.webhookUrl ? { url: this.webhookUrl } : { url: UNUSED_WEBHOOK_URL, active: false };
    const callback_urls = [url + CALLBACK_PATH];
    return { url, ...readManifest(), hook_attributes, callback_urls, redirect_url: `${url}/probot/setup` };
  }

  async #finish({ url = "" }: IncomingMessage): Promise<Answer> {
    const code = new URLSearchParams(url.split("?")[1]).get("code");
    if (!code) return { status: 400, text: "GitHub's code is missing. Start again at /probot." };
    try {
      const app = await convertManifest(this.#apiUrl, code);
      const installUrl = `${app.webUrl}/installations/new`;
      const signIn = { GITHUB_CLIENT_ID: app.clientId, GITHUB_CLIENT_SECRET: app.clientSecret };
      this.#save(
        { APP_ID: String(app.id), PRIVATE_KEY: app.pem, WEBHOOK_SECRET: app.webhookSecret, ...signIn },
        installUrl,
      );
      return redirect(installUrl);
    } catch (error) {
      const remedy = isRefusal(error)
        ? "Its code works once, and for an hour. If GitHub shows the App, make a key for it and use /probot/import."
        : "Load this page again.";
      return { status: 502, text: `The App's credentials did not arrive (${(error as Error).message}). ${remedy}` };
    }
  }

  async #import(request: IncomingMessage): Promise<Answer> {
    const { "sec-fetch-site": site = "same-origin", "content-length": length } = request.headers;
    // Otherwise any page in the operator's browser could put its own App here.
    if (site !== "same-origin") return { status: 403, text: "Use the form at /probot/import." };
    if (!(Number(length) <= MAX_IMPORT_BYTES)) return { status: 413, text: "That is too large for a private key." };
    const { data } = imported.safeParse(await json(request).catch(() => undefined));
    if (!data) return { status: 400, text: "Send appId and pem as JSON." };
    const values = {
      APP_ID: data.appId.trim(),
      PRIVATE_KEY: data.pem,
      WEBHOOK_SECRET: data.webhook_secret || undefined,
    };
    try {
      readCredentials(values);
      if (this.webhookUrl || values.WEBHOOK_SECRET) readWebhookSecret(values);
    } catch (error) {
      return { status: 400, text: `Nothing was saved: ${(error as Error).message}` };
    }
    this.#save(values, this.#settingsUrl);
    return { status: 200, text: "Saved." };
  }

  #save(values: Environment, installUrl: string): void {
    saveVariables(this.#envFile, { ...values, PROOFPULL_POLL: this.webhookUrl ? undefined : "true" });
    this.#saved = { installUrl, hasSignIn: values.GITHUB_CLIENT_SECRET !== undefined };
    this.log.info(`The App's credentials are in ${this.#envFile}. Install the App at ${installUrl}`);
    this.log.info(nextStep(this.webhookUrl));
  }
}

export async function startRegistration(env: Environment, log: Logger): Promise<RunningServer> {
  const registration = new Registration(env, log);
  const listener = await listen(registration.routes, readAddress(env), log);
  log.info(`No App is set up yet. Register one at ${listener.url}/probot`);
  if (!registration.webhookUrl)
    log.info(
      "Its webhook will be off, so the server will ask GitHub for changes. For webhooks, first set PROOFPULL_PUBLIC_URL.",
    );
  return { graceMs: 0, stop: () => listener.close(0) };
}
