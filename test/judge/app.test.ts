import { expect, it, vi } from "vitest";
import { startServer } from "../support/server-harness.js";
import { FIXED, TYPO } from "../terminal/command-line.js";
import { rates, startModel } from "./model-server.js";

/** No local finding is sure enough for this config, so only the judge can make a fix. */
function files(page: string, config = "") {
  return { "a.md": page, ".github/proofpull.yml": `confidence: 1\n${config}` };
}

it("the server asks about a private repository only if its config allows it, and remembers answers", async () => {
  const model = await startModel(rates(() => ({ score: 100 })));
  const { github, deployment } = await startServer(model.env);
  const open = github.createRepository("acme/open", files(TYPO));
  const secret = github.createRepository("acme/secret", files("Keep a seperate copy of it.\n"), { private: true });
  const willing = files("A restart is neccessary after the update.\n", "judge: { allowPrivate: true }\n");
  const shared = github.createRepository("acme/shared", willing, { private: true });
  github.install("acme");
  await deployment.settle();
  expect(open.pull.files).toEqual({ "a.md": FIXED });
  expect(open.pull.body).toContain("model judge");
  expect([secret.pulls.length, shared.pulls.length]).toEqual([0, 1]);

  open.push({ "b.md": "This page is fine.\n" });
  await deployment.settle();
  const asked = model.requests.flatMap(({ items }) => items.map(({ word }) => word));
  expect(asked.sort()).toEqual(["neccessary", "recieve"]);
});

it("the server goes on with its own verdicts when the model fails", async () => {
  const model = await startModel((_, response) => response.writeHead(500).end());
  const { github, deployment, server } = await startServer(model.env);
  const doubtful = github.createRepository("acme/doubtful", files(TYPO));
  const sure = github.createRepository("acme/sure", { "a.md": TYPO });
  github.install("acme");
  await deployment.settle();
  await vi.waitFor(() => expect(JSON.stringify(server.logs)).toContain("the judge failed"), { timeout: 20_000 });
  expect(doubtful.pulls).toEqual([]);
  expect(sure.pull.files).toEqual({ "a.md": FIXED });
});
