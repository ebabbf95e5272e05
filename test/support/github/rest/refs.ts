import { BOT } from "../accounts.js";
import { checkAppMove, type RefMove, rulesFor } from "../ref-rules.js";
import { orNotFound, Refusal } from "../refusal.js";
import type { Repository } from "../repository.js";
import { created, ok, type RepositoryCall, type Routes } from "./route.js";

function refJson(ref: string, sha: string): object {
  return { ref, object: { type: "commit", sha } };
}

function existingRef({ repository, params }: RepositoryCall): string {
  const ref = `refs/${params.ref}`;
  if (!repository.refs.has(ref)) throw new Refusal(422, "Reference does not exist");
  return ref;
}

function move(repository: Repository, wanted: RefMove): void {
  checkAppMove(repository, wanted);
  repository.moveRef(wanted, BOT);
}

export const refRoutes: Routes<RepositoryCall> = {
  "GET /repos/{owner}/{repo}/git/ref/{ref}": ({ repository, params }) =>
    ok(refJson(`refs/${params.ref}`, orNotFound(repository.refs.get(`refs/${params.ref}`)))),

  "POST /repos/{owner}/{repo}/git/refs": ({ repository, body: { ref, sha } }) => {
    if (!/^refs\/.+\/./.test(ref)) throw new Refusal(422, `${ref} is not a valid ref name.`);
    if (repository.refs.has(ref)) throw new Refusal(422, "Reference already exists");
    move(repository, { ref, to: sha });
    return created(refJson(ref, sha));
  },

  "PATCH /repos/{owner}/{repo}/git/refs/{ref}": (call) => {
    const ref = existingRef(call);
    move(call.repository, { ref, to: call.body.sha, force: call.body.force });
    return ok(refJson(ref, call.body.sha));
  },

  "DELETE /repos/{owner}/{repo}/git/refs/{ref}": (call) => {
    move(call.repository, { ref: existingRef(call), to: undefined });
    return { status: 204 };
  },

  "GET /repos/{owner}/{repo}/rules/branches/{branch}": ({ repository, params }) =>
    ok(rulesFor(repository, params.branch ?? "").map(({ type }) => ({ type }))),
};
