import type { IncomingMessage } from "node:http";
import { type AppCredentials, createGitHubAccess } from "../../github/access.js";
import { AllowListError, GitHubError, hasStatus, RateLimitError } from "../../github/errors.js";
import { type ClientCredentials, webUrlOf } from "../../github/sign-in.js";
import type { DashboardContext, Site } from "./context.js";
import { problemDocument } from "./http/documents.js";
import { finish, html, json, notFound, Problem, type Reply } from "./http/reply.js";
import { requireOwnPage, wantsJson } from "./http/request.js";
import { Remembered } from "./remembered.js";
import { type Call, ROUTES } from "./routes.js";
import { Sessions } from "./sign-in/sessions.js";
import { TermCounter } from "./terms/term-counter.js";

const LONGEST_DEBOUNCE_MS = 2000;
/** The front page does not wait longer than this for a link. */
const APP_PAGE_WITHIN_MS = 2000;

const PATTERNS = Object.entries(ROUTES).map(([route, handle]) => ({
  pattern: new RegExp(`^${route.replace(/:(\w+)/g, "(?<$1>[\\w.-]+)")}/?$`),
  handle,
}));

interface DashboardOptions extends Pick<DashboardContext, "store" | "queue" | "log" | "debounceMs"> {
  credentials: AppCredentials;
  /** Without it, only the front page is served. */
  client: ClientCredentials | undefined;
  publicUrl: string | undefined;
}

function siteOf({ credentials, publicUrl: given }: DashboardOptions): Site {
  const publicUrl = given === undefined ? undefined : new URL(given);
  const github = createGitHubAccess(credentials);
  // A failure is remembered too, or anyone could make us call GitHub.
  const links = new Remembered<string | undefined>({ freshMs: 60_000, usableMs: Infinity, most: 1 });
  const ask = async (): Promise<string | undefined> => {
    const reply = await github
      .asApp(AbortSignal.timeout(APP_PAGE_WITHIN_MS))
      .request("GET /app")
      .catch(() => undefined);
    return reply?.data?.html_url && `${reply.data.html_url}/installations/new`;
  };
  const base = publicUrl?.pathname.replace(/\/$/, "") ?? "";
  return { publicUrl, base, webUrl: webUrlOf(credentials.baseUrl), installUrl: () => links.get("", ask) };
}

function toProblem(error: unknown): Problem | undefined {
  if (error instanceof Problem) return error;
  if (hasStatus(error, 401)) return new Problem(401, "GitHub has ended your sign-in.");
  if (error instanceof AllowListError) return new Problem(403, error.message);
  if (error instanceof RateLimitError) return new Problem(503, `Your access cannot be checked: ${error.message}.`);
  if (error instanceof GitHubError)
    return new Problem(502, "GitHub did not answer, so your access cannot be checked. Try again.");
  return undefined;
}

/** The front page and everything under `/app`. */
export class Dashboard {
  readonly #context: DashboardContext;
  readonly #sessions: Sessions | undefined;

  constructor(options: DashboardOptions) {
    const { store, queue, log, client, credentials } = options;
    const site = siteOf(options);
    const debounceMs = Math.min(options.debounceMs, LONGEST_DEBOUNCE_MS);
    this.#context = { site, store, queue, log, debounceMs, terms: new TermCounter(store.database.location) };
    this.#sessions = client && new Sessions(client, credentials, this.#context);
  }

  async answer(request: IncomingMessage): Promise<Reply> {
    const [, target = "", search = ""] = /^([^?]*)(.*)/s.exec(request.url ?? "") ?? [];
    const path = target.replace(/^\/app\/%40/, "/app/@");
    const call: Omit<Call, "params"> = {
      context: this.#context,
      request,
      query: new URLSearchParams(search),
      sessions: this.#sessions,
      viewer: undefined,
    };
    const reply = await this.#route(path, call).catch((error: unknown) => this.#explain(error, path + search, call));
    return finish(reply, request.headers["accept-encoding"]?.toString());
  }

  close(): Promise<void> {
    return this.#context.terms.close();
  }

  async #route(path: string, call: Omit<Call, "params">): Promise<Reply> {
    const { method } = call.request;
    if (method === "POST") requireOwnPage(call.request, this.#context.site);
    // Assets and signing out must work while the database is down.
    if (!/^\/app\/(assets\/|sign-)/.test(path)) call.viewer = await this.#sessions?.viewerOf(call.request);
    for (const { pattern, handle } of PATTERNS) {
      const match = pattern.exec(`${method === "HEAD" ? "GET" : method} ${path}`);
      if (match) return handle({ ...call, params: { ...match.groups } });
    }
    throw notFound();
  }

  #explain(error: unknown, path: string, { request, viewer }: Omit<Call, "params">): Reply {
    const { log, site } = this.#context;
    const problem = toProblem(error) ?? new Problem(500, "The server failed. Its log says why.");
    if (problem !== error && problem.status !== 401) log.warn({ err: error }, "A page failed");
    const { status, message } = problem;
    const reply = wantsJson(request)
      ? json({ message }, status)
      : html(problemDocument(site.base, problem, path), status);
    if (!hasStatus(error, 401)) return reply;
    viewer?.forgetAccess();
    return { ...reply, headers: this.#sessions?.forget(request) };
  }
}
