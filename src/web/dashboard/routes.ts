import type { IncomingMessage } from "node:http";
import type { Stop } from "../../app/installation/stop.js";
import type { DashboardContext } from "./context.js";
import { accountPath, CALLBACK_PATH, type View } from "./data.js";
import { serveAsset } from "./http/assets.js";
import { pageDocument } from "./http/documents.js";
import { html, json, Problem, type Reply, redirect } from "./http/reply.js";
import { readJson, wantsJson } from "./http/request.js";
import { postRequest, undoEverywhere } from "./post-request.js";
import { findRepository, openScope, type Scope } from "./scope.js";
import type { Sessions } from "./sign-in/sessions.js";
import type { Viewer } from "./sign-in/viewer.js";
import { accountsView, listAccounts } from "./views/accounts.js";
import { decisionsView } from "./views/decisions.js";
import { frontPage } from "./views/front.js";
import { installationView } from "./views/installation.js";
import { repositoryView } from "./views/repository.js";

export interface Call {
  context: DashboardContext;
  request: IncomingMessage;
  params: Record<string, string | undefined>;
  query: URLSearchParams;
  /** Undefined if sign-in is not set up. */
  sessions: Sessions | undefined;
  viewer: Viewer | undefined;
}

type Handler = (call: Call) => Promise<Reply>;

function sessionsOf({ sessions }: Call): Sessions {
  if (!sessions) throw new Problem(503, "Sign-in is not set up. Set GITHUB_CLIENT_ID and GITHUB_CLIENT_SECRET.");
  return sessions;
}

function viewerOf(call: Call): Viewer {
  sessionsOf(call);
  if (!call.viewer) throw new Problem(401, "You are not signed in, or your sign-in has expired.");
  return call.viewer;
}

/** A page, or the same data as JSON for a page that is open already. */
function show(call: Call, view: View, stop?: Stop): Reply {
  const { base, webUrl } = call.context.site;
  const page = { base, webUrl, login: viewerOf(call).login, stop, ...view };
  return wantsJson(call.request) ? json(page) : html(pageDocument(page));
}

function inAccount(handle: (scope: Scope, call: Call) => Promise<Reply>): Handler {
  return async (call) => handle(await openScope(call.context, viewerOf(call), call.params.account ?? ""), call);
}

function accountPage(view: (scope: Scope, call: Call) => Promise<View>): Handler {
  return inAccount(async (scope, call) => show(call, await view(scope, call), scope.stop));
}

/** No repository's name holds a slash, so `/-/` sets an account's other pages apart. */
export const ROUTES: Readonly<Record<string, Handler>> = {
  "GET /": async ({ context, sessions, viewer }) =>
    html(await frontPage(context.site, viewer ? "signed-in" : sessions ? "signed-out" : "no-sign-in")),
  "GET /app/assets/:name": async ({ params, query }) => serveAsset(params.name ?? "", query.get("v")),
  "GET /app/sign-in": async (call) => sessionsOf(call).begin(call.request, call.query),
  [`GET ${CALLBACK_PATH}`]: async (call) => sessionsOf(call).complete(call.request, call.query),
  "POST /app/sign-out": async (call) => sessionsOf(call).end(call.request),

  "GET /app": async (call) => {
    const installations = await listAccounts(call.context, viewerOf(call));
    const [only, ...others] = installations;
    const goesOn = only && others.length === 0 && !call.query.has("all") && !wantsJson(call.request);
    if (goesOn) return redirect(accountPath(call.context.site.base, only.account));
    return show(call, await accountsView(call.context, viewerOf(call), installations));
  },
  "GET /app/@:account": accountPage(installationView),
  "GET /app/@:account/-/decisions": accountPage((scope) => decisionsView(scope)),
  "GET /app/@:account/-/terms": inAccount(async ({ terms, installation, repositories }, { query }) =>
    json(await terms.count(installation.id, repositories, query.get("q") ?? "")),
  ),
  "GET /app/@:account/:name": accountPage((scope, { params }) =>
    repositoryView(scope, findRepository(scope, params.name ?? "")),
  ),
  "POST /app/@:account/-/decisions": inAccount(async (scope, { request }) => {
    await undoEverywhere(scope, await readJson(request));
    return json({}, 202);
  }),
  "POST /app/@:account/:name": inAccount(async (scope, { request, params }) => {
    await postRequest(scope, findRepository(scope, params.name ?? ""), await readJson(request));
    return json({}, 202);
  }),
};
