import type { FakeGitHub } from "../fake-github.js";
import type { Installation } from "../installation.js";
import type { Repository } from "../repository.js";
import type { LoggedRequest } from "../request-log.js";

export interface Reply {
  status: number;
  body?: unknown;
  headers?: Record<string, string>;
}

export interface Call extends LoggedRequest {
  github: FakeGitHub;
  url: URL;
}

export interface InstallationCall extends Call {
  installation: Installation;
}

export interface RepositoryCall extends InstallationCall {
  repository: Repository;
}

export type Routes<T> = Record<string, (call: T) => Reply>;

export function ok(body: unknown): Reply {
  return { status: 200, body };
}

export function created(body: unknown): Reply {
  return { status: 201, body };
}

export function pageSize({ query, github }: Call): number {
  return Math.min(Number(query.per_page ?? 30), github.sizes.page);
}

export function linkToNext({ url }: Call, name: string, value: string): Record<string, string> {
  const next = new URL(url);
  next.searchParams.set(name, value);
  return { link: `<${next}>; rel="next"` };
}

/** The page that was asked for, with a link to the next. */
export function paged<T>(call: Call, items: readonly T[], render: (page: T[]) => unknown): Reply {
  const page = Number(call.query.page ?? 1);
  const end = page * pageSize(call);
  const headers = end < items.length ? linkToNext(call, "page", String(page + 1)) : {};
  return { ...ok(render(items.slice(end - pageSize(call), end))), headers };
}
