import { expect, it } from "vitest";
import { awkwardFiles } from "../support/awkward-files.js";
import { startServer } from "../support/server-harness.js";

it("fixes an ordinary file beside awkward ones in a 512 MB heap, and names those that it skips", async () => {
  const { github, deployment } = await startServer({ NODE_OPTIONS: "--max-old-space-size=512" });
  const ordinary = (word: string) => `Keep the old files in a ${word} folder.\n`;
  const repository = github.createRepository("acme/docs", { ...awkwardFiles(), "ordinary.md": ordinary("seperate") });
  github.install("acme");
  await deployment.settle();

  expect(repository.pull.files["ordinary.md"]).toBe(ordinary("separate"));
  expect(repository.pull.body).toContain("huge.md");
  expect(github.requests.blobs).not.toContain(repository.entry("huge.md")?.id);
  expect(deployment.logs.filter((line) => JSON.parse(line).level >= 50 || line.includes("Job failed"))).toEqual([]);
});
