import { execFile } from "node:child_process";
import { extname } from "node:path";
import { promisify } from "node:util";
import { expect, it, onTestFinished, vi } from "vitest";
import { Visitor } from "../support/sign-in.js";

function demo(...folders: string[]) {
  const env = { ...process.env, NO_COLOR: "1", INIT_CWD: process.cwd() };
  return promisify(execFile)(process.execPath, ["--import", "tsx", "test/support/demo/demo.ts", ...folders], { env });
}

it("shows the sample organisation's pull requests, what /ignore changes, a suggestion to a contributor, and the dashboard", async () => {
  const running = demo("--open");
  onTestFinished(() => void running.child.kill());
  const ended = running.catch((error) => error);
  let printed = "";
  running.child.stdout?.on("data", (text) => {
    printed += text;
  });
  await vi.waitFor(() => expect(printed).toContain("Ctrl-C"), 55_000);
  const visitor = await new Visitor(/dashboard is at (http\S+)\//.exec(printed)?.[1] ?? "").signIn("writer");
  const { repositories } = await visitor.read("/app/@tidewater");
  expect(repositories.map(({ outcome }) => outcome)).toEqual(
    expect.arrayContaining(["pull-request-open", "suggestions-only", "bad-config"]),
  );
  const { findings } = await visitor.read("/app/@tidewater/conveyr");
  expect([...new Set(findings.map(({ path }) => extname(path)))].sort()).toEqual([
    ".adoc",
    ".ipynb",
    ".md",
    ".rst",
    ".txt",
  ]);
  expect((await visitor.read("/app/@driftwood")).stop.label).toBe("Suspended");
  const member = await new Visitor(visitor.url).signIn("member");
  const seen = [await visitor.read("/app/@harbour"), await member.read("/app/@harbour")];
  expect(seen.map((page) => page.repositories.length)).toEqual([3, 1]);
  running.child.kill("SIGINT");
  expect((await ended).code).toBe(130);
  await expect(visitor.fetch("/")).rejects.toThrow();

  const [opened = "", ignored] = printed.split("/ignore unkown");

  expect(opened.match(/(?<=══ tidewater\/)[\w-]+(?=#1)/g)).toEqual(["conveyr", "conveyr-cli", "handbook"]);
  expect(opened).toContain("+The server keeps each queue in a separate folder");
  expect(opened).not.toMatch(/~~(Conveyr|shardlets?|dockmaster|slackwater)~~/i);
  expect(ignored).toMatch(/^-.*unknown job.*\n\+.*unkown job/m);
  expect(ignored).toMatch(/A contributor opens.*```suggestion\nAsk in the team channel, and you will usually get/s);
});

it("names a folder that is missing", async () => {
  await expect(demo("no-such-folder")).rejects.toMatchObject({
    code: 2,
    stderr: expect.stringContaining("no-such-folder is not a folder"),
  });
});
