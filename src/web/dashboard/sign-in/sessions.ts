import { hash, randomBytes } from "node:crypto";
import type { IncomingMessage } from "node:http";
import type { AppCredentials } from "../../../github/access.js";
import { type ClientCredentials, WebFlow } from "../../../github/sign-in.js";
import { User } from "../../../github/user.js";
import type { DashboardContext } from "../context.js";
import { CALLBACK_PATH } from "../data.js";
import { json, Problem, type Reply, redirect } from "../http/reply.js";
import { SealedCookie } from "./cookies.js";
import { AccessCache, Viewer } from "./viewer.js";

const SIGN_IN_WITHIN_MS = 10 * 60_000;
/** Each tab may start its own. */
const MOST_ATTEMPTS = 5;
/** So that they all fit in one cookie. */
const LONGEST_NEXT = 400;
/** As long as GitHub's own tokens last. */
const LONGEST_SESSION_MS = 8 * 3_600_000;
/** One of our own pages and its filters, with no part that a browser would resolve to somewhere else. */
const OWN_PAGE = /^\/app\/@[\w-]+(?:\/(?!\.+(?:\/|$))[\w.-]+){0,2}(?:\?[\w%+=&.*-]*)?$/;

const REFUSALS: Record<string, string> = {
  access_denied: "You did not authorise the App, so you are not signed in.",
  bad_verification_code: "GitHub's code was used already or has expired.",
  incorrect_client_credentials: "GitHub turned down this server's GITHUB_CLIENT_ID or GITHUB_CLIENT_SECRET.",
  redirect_uri_mismatch: `The App's callback URL on GitHub must be PROOFPULL_PUBLIC_URL followed by ${CALLBACK_PATH}.`,
  unverified_user_email: "GitHub wants you to verify your email address first.",
};

interface Attempt {
  state: string;
  next: string;
}

interface Session {
  /** Unset in a cookie from an earlier release. */
  id?: string;
  login: string;
  token: string;
}

function idOf({ id, token }: Session): string {
  return id ?? hash("sha256", token);
}

function randomId(): string {
  return randomBytes(18).toString("base64url");
}

function refused(name: string): Problem {
  return new Problem(401, (Object.hasOwn(REFUSALS, name) && REFUSALS[name]) || "GitHub did not sign you in.");
}

/** Signs people in and out. A session lives only in its encrypted cookie, so no token is ever stored: only that it has ended. */
export class Sessions {
  readonly #flow: WebFlow;
  readonly #attempts: SealedCookie<Attempt | Attempt[]>;
  readonly #session: SealedCookie<Session>;
  readonly #access = new AccessCache();
  readonly #baseUrl: string | undefined;

  constructor(
    client: ClientCredentials,
    { privateKey, baseUrl }: AppCredentials,
    private readonly context: Pick<DashboardContext, "site" | "store" | "log">,
  ) {
    const { site } = context;
    const secret = `${client.clientSecret}\n${privateKey}`;
    const callback = site.publicUrl && `${site.publicUrl.origin}${site.base}${CALLBACK_PATH}`;
    this.#flow = new WebFlow(client, baseUrl, callback);
    this.#attempts = new SealedCookie("proofpull-sign-in", secret, site);
    this.#session = new SealedCookie("proofpull-session", secret, site);
    this.#baseUrl = baseUrl;
  }

  async viewerOf(request: IncomingMessage): Promise<Viewer | undefined> {
    const session = await this.#liveSession(request);
    return session && new Viewer(session, this.#baseUrl, this.#access);
  }

  async begin(request: IncomingMessage, query: URLSearchParams): Promise<Reply> {
    const asked = query.get("next") ?? "";
    const attempt = { state: randomId(), next: asked.length <= LONGEST_NEXT && OWN_PAGE.test(asked) ? asked : "/app" };
    const cookie = await this.#keepAttempts(request, [...(await this.#attemptsOf(request)), attempt]);
    return redirect(this.#flow.authorizationUrl(attempt.state), [cookie]);
  }

  async complete(request: IncomingMessage, query: URLSearchParams): Promise<Reply> {
    const attempts = await this.#attemptsOf(request);
    const attempt = attempts.find(({ state }) => state === query.get("state"));
    if (!attempt) {
      throw new Problem(401, "That sign-in took too long, or did not start at this address in this browser.");
    }
    const code = query.get("code");
    if (!code) throw refused(query.get("error") ?? "");
    const granted = await this.#flow.exchange(code);
    if ("refusal" in granted) throw refused(granted.refusal);
    const { token, expiresAt } = granted;
    const login = await new User(token, this.#baseUrl).login();
    const until = Math.min(expiresAt || Infinity, Date.now() + LONGEST_SESSION_MS);
    // A second sign-in in one browser joins the first, so that one sign-out ends both.
    const earlier = await this.#liveSession(request);
    const session = { id: earlier ? idOf(earlier) : randomId(), login, token };
    const others = attempts.filter((each) => each !== attempt);
    const cookies = [await this.#session.set(request, session, until), await this.#keepAttempts(request, others)];
    return redirect(this.context.site.base + attempt.next, cookies);
  }

  /** Every copy of the cookie is worth nothing from here on, whether or not GitHub revokes the token. */
  async end(request: IncomingMessage): Promise<Reply> {
    const { store, log } = this.context;
    const session = await this.#session.read(request);
    if (session) {
      void this.#flow.revoke(session.token).catch((err) => log.warn({ err }, "A token could not be revoked"));
      new Viewer(session, this.#baseUrl, this.#access).forgetAccess();
      // This browser is signed out even while the database is down.
      await store.endedSessions.add(idOf(session)).catch((err) => log.warn({ err }, "A sign-out could not be stored"));
    }
    return { ...json({}), headers: this.forget(request) };
  }

  /** The headers that remove the cookie. */
  forget(request: IncomingMessage): Reply["headers"] {
    return { "set-cookie": this.#session.clear(request) };
  }

  async #liveSession(request: IncomingMessage): Promise<Session | undefined> {
    const session = await this.#session.read(request);
    return session && !(await this.context.store.endedSessions.has(idOf(session))) ? session : undefined;
  }

  async #attemptsOf(request: IncomingMessage): Promise<Attempt[]> {
    return [(await this.#attempts.read(request)) ?? []].flat();
  }

  async #keepAttempts(request: IncomingMessage, attempts: readonly Attempt[]): Promise<string> {
    if (attempts.length === 0) return this.#attempts.clear(request);
    return this.#attempts.set(request, attempts.slice(-MOST_ATTEMPTS), Date.now() + SIGN_IN_WITHIN_MS);
  }
}
