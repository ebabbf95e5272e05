import { expect, it, onTestFinished } from "vitest";
import { checkReply } from "../github/contract/contract.js";
import { FakeGitHub } from "../github/fake-github.js";

async function violationsOf(request: string, body?: object) {
  const github = await FakeGitHub.start();
  onTestFinished(() => github.close());
  github.createRepository("acme/docs", { "a.md": "a" });
  const headers = { authorization: `token ${github.tokens.issue(github.install("acme")).token}` };
  const [method, path] = request.split(" ");
  await fetch(github.url + path, { method, headers, body: JSON.stringify(body) });
  return github.violations.join("\n");
}

it.each([
  ["GET /repos/acme/docs/pullz", undefined, "not in rest-schemas.json"],
  ["GET /repos/acme/docs/pulls?state=merged", undefined, "query/state must be equal to one of"],
  ["GET /repos/acme/docs/pulls?perPage=1", undefined, "perPage"],
  ["GET /repos/acme/docs/pulls/first", undefined, "path/pull_number must be integer"],
  ["POST /repos/acme/docs/git/commits", { message: "m" }, "required property 'tree'"],
  ["POST /repos/acme/docs/git/commits", { message: "m", tree: "t", parent: "p" }, '"parent"'],
  ["POST /repos/acme/docs/git/trees", { tree: [{ path: "a", mode: "644", content: "" }] }, "body/tree/0/mode"],
  ["POST /graphql", { query: '{ repository(owner: "acme", name: "docs") { colour } }' }, '"colour"'],
  ["POST /graphql", { query: "mutation ($i: UpdateRefsInput!) { updateRefs(input: $i) { __typename } }" }, '"$i"'],
])("reports %s with %j", async (request, body, mistake) => {
  expect(await violationsOf(request, body)).toContain(mistake);
});

it("passes a request that GitHub's description allows", async () => {
  expect(await violationsOf("GET /repos/acme/docs/pulls?state=all&per_page=5")).toBe("");
});

it("holds the fake's own replies to the description", () => {
  expect(checkReply("GET /repos/{owner}/{repo}", { status: 200, body: { private: "no" } })).toHaveLength(1);
  expect(checkReply("GET /repos/{owner}/{repo}", { status: 201 })).toHaveLength(1);
});
