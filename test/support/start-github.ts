import { expect, onTestFinished } from "vitest";
import { FakeGitHub } from "./github/fake-github.js";

/** A fake GitHub for one test. The test fails if a call broke GitHub's schemas, or a planned fault never happened. */
export async function startGitHub(): Promise<FakeGitHub> {
  const github = await FakeGitHub.start();
  onTestFinished(async () => {
    await github.close();
    expect(github.violations, "breaches of GitHub's schemas").toEqual([]);
    expect(github.faults.unused.map(String), "faults that met no request").toEqual([]);
  });
  return github;
}
