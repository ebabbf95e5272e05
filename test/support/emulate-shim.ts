import type { IncomingMessage, ServerResponse } from "node:http";
import { createEmulator, type Emulator } from "emulate";
import { APP_ID, APP_SLUG } from "./github/accounts.js";
import { checkRequest } from "./github/contract/contract.js";
import { PRIVATE_KEY } from "./github/credentials.js";
import { describeRequest, send } from "./github/http.js";
import { MANIFEST } from "./github/installation.js";
import { type Body, RequestLog } from "./github/request-log.js";
import { Webhooks } from "./github/webhooks.js";
import { freePort, type Listening, listen, readBody } from "./loopback.js";

const INSTALLATION_ID = 100;
const HOOK_PATH = "/hook";

export const ACCOUNT = "acme";
export const REPOSITORY = "docs";
/** `maintainer` owns the organisation. */
const PEOPLE = ["maintainer", "stranger"];

/**
 * `emulate`, a GitHub that others wrote, with three of its gaps filled: the installation's webhook, the list of its
 * repositories, and the mark that an issue is a pull request. All else is passed on as it is, and checked on the way.
 */
export class EmulateShim {
  readonly webhooks = new Webhooks();
  readonly requests = new RequestLog();
  readonly violations: string[] = [];
  #shim!: Listening;
  #emulator!: Emulator;
  #installed = false;

  static async start(): Promise<EmulateShim> {
    const github = new EmulateShim();
    github.#shim = await listen((request, response) => github.#serve(request, response));
    const app = {
      app_id: APP_ID,
      slug: APP_SLUG,
      name: APP_SLUG,
      private_key: PRIVATE_KEY,
      permissions: MANIFEST.default_permissions,
      events: MANIFEST.default_events,
      webhook_url: github.url + HOOK_PATH,
      installations: [{ installation_id: INSTALLATION_ID, account: ACCOUNT, repository_selection: "all" }],
    };
    const seed = {
      tokens: Object.fromEntries(PEOPLE.map((login) => [login, { login, scopes: ["repo"] }])),
      github: {
        users: PEOPLE.map((login) => ({ login })),
        orgs: [{ login: ACCOUNT, members: [{ login: "maintainer", role: "admin" }] }],
        repos: [{ owner: ACCOUNT, name: REPOSITORY }],
        apps: [app],
      },
    };
    github.#emulator = await createEmulator({ service: "github", hostname: "127.0.0.1", port: await freePort(), seed });
    return github;
  }

  get url(): string {
    return this.#shim.url;
  }

  /** Where people's requests go. A person's token is their login. */
  get directUrl(): string {
    return this.#emulator.url.replace("localhost", "127.0.0.1");
  }

  /** The emulator is installed from its start, so its webhooks are dropped until now. */
  async install(): Promise<void> {
    this.#installed = true;
    const repositories = (await this.#repositories()).map(({ id, node_id, name, full_name, private: hidden }) => ({
      id,
      node_id,
      name,
      full_name,
      private: hidden,
    }));
    const installation = { id: INSTALLATION_ID, account: { login: ACCOUNT } };
    this.webhooks.enqueue("installation", { action: "created", installation, repositories });
  }

  async close(): Promise<void> {
    await this.#emulator.close();
    await this.#shim.close();
  }

  async #repositories(): Promise<Body[]> {
    const headers = { authorization: "token maintainer" };
    return [await (await fetch(`${this.directUrl}/repos/${ACCOUNT}/${REPOSITORY}`, { headers })).json()];
  }

  async #serve(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method = "", url: address = "", headers } = incoming;
    const bytes = (await readBody(incoming)) ?? Buffer.alloc(0);
    const url = new URL(address, this.directUrl);
    const request = describeRequest(method, url.pathname, url, bytes);
    if (url.pathname === HOOK_PATH) {
      if (request.body.issue) request.body.issue.pull_request = {};
      if (this.#installed) this.webhooks.enqueue(String(headers["x-github-event"]), request.body);
      return send(response, { status: 200 });
    }
    this.requests.all.push(request);
    if (request.route !== "POST /graphql") this.violations.push(...checkRequest(request));
    if (request.route === "GET /installation/repositories") {
      const repositories = await this.#repositories();
      return send(response, { status: 200, body: { total_count: repositories.length, repositories } });
    }
    const reply = await fetch(url, {
      method,
      headers: { authorization: headers.authorization ?? "", "content-type": "application/json" },
      body: bytes.length > 0 ? bytes : undefined,
    });
    request.status = reply.status;
    response
      .writeHead(reply.status, { "content-type": reply.headers.get("content-type") ?? "" })
      .end(await reply.text());
  }
}
