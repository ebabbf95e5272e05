// The pages that a person's browser asks for, as opposed to the API.

import type { ServerResponse } from "node:http";
import { marked } from "marked";
import { escapeHtml } from "../../../src/web/html.js";
import type { FakeGitHub } from "./fake-github.js";
import type { Repository } from "./repository.js";
import { CLIENT } from "./users.js";

const PEOPLE = {
  admin: "can change everything",
  writer: "can decide in each repository",
  reader: "can only look",
  member: "sees one repository of three, in another account",
  stranger: "has access to nothing",
};
const STYLE = `body { max-width: 52rem; margin: 2rem auto; padding: 0 1rem; font: 15px/1.6 system-ui, sans-serif }
  pre { white-space: pre-wrap } :target { background: #fc04 } header { opacity: 0.6 }`;

function sendPage(response: ServerResponse, title: string, body: string, status = 200): void {
  const policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";
  response.writeHead(status, { "content-type": "text/html; charset=utf-8", "content-security-policy": policy });
  response.end(`<!doctype html><meta name="color-scheme" content="light dark"><link rel="icon" href="data:,">
    <title>${escapeHtml(title)}</title><style>${STYLE}</style>
    <header>A stand-in for GitHub</header><h1>${escapeHtml(title)}</h1>${body}`);
}

/** Has no passwords: `as` says who signs in. */
function authorise({ users }: FakeGitHub, url: URL, response: ServerResponse): void {
  const { client_id, redirect_uri = users.callbackUrl, state = "", as } = Object.fromEntries(url.searchParams);
  if (client_id !== CLIENT.GITHUB_CLIENT_ID || redirect_uri !== users.callbackUrl) {
    sendPage(response, "The client or its callback address is not registered", "", 404);
  } else if (as) {
    response
      .writeHead(302, { location: `${redirect_uri}?${new URLSearchParams({ code: users.authorise(as), state })}` })
      .end();
  } else {
    const items = Object.entries(PEOPLE).map(
      ([login, what]) => `<li><a href="${escapeHtml(`${url.search}&as=${login}`)}">${login}</a> ${what}</li>`,
    );
    sendPage(response, "Sign in as", `<ul>${items.join("")}</ul>`);
  }
}

function pageOf(repository: Repository, [kind, name = "", ...path]: string[]): string | undefined {
  const pull = kind === "pull" && repository.pulls.find(({ number }) => number === Number(name));
  if (pull) return `<p>${pull.state}</p>${marked.parse(pull.body, { async: false, breaks: true })}`;
  const commit = repository.resolve(name || "HEAD");
  const entry = kind === "blob" && commit && repository.entry(path.join("/"), commit.id);
  if (!entry) return kind ? undefined : `<p>It has ${repository.pulls.length} pull requests.</p>`;
  const lines = repository.objects.blob(entry.id).toString().split("\n");
  return `<pre>${lines.map((line, at) => `<span id="L${at + 1}">${escapeHtml(line)}</span>`).join("\n")}</pre>`;
}

/** False if the request is for the API. */
export function serveSite(github: FakeGitHub, url: URL, accept = "", bytes: Buffer, response: ServerResponse): boolean {
  if (url.pathname === "/login/oauth/authorize") authorise(github, url, response);
  else if (url.pathname === "/login/oauth/access_token") {
    response.writeHead(200, { "content-type": "application/json" });
    response.end(JSON.stringify(github.users.exchange(JSON.parse(bytes.toString()))));
  } else if (accept.startsWith("text/html")) {
    const [owner, name, ...rest] = url.pathname.slice(1).split("/").map(decodeURIComponent);
    const repository = github.find(`${owner}/${name}`);
    const body = repository && pageOf(repository, rest);
    sendPage(response, body ? url.pathname.slice(1) : "The stand-in has no such page", body ?? "", body ? 200 : 404);
  } else return false;
  return true;
}
