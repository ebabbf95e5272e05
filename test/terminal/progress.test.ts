import { afterEach, expect, it, vi } from "vitest";
import { progressBar } from "../../src/terminal/progress.js";

afterEach(() => void vi.unstubAllEnvs());

/** What a bar writes when a quarter more of the work is done at each of these times. */
function written(isTTY: boolean, times: number[]): string[] {
  vi.stubEnv("TERM", "xterm");
  const chunks: string[] = [];
  let now = 0;
  const stream = { isTTY, columns: 80, write: (chunk: string) => chunks.push(chunk) };
  const bar = progressBar(stream as unknown as NodeJS.WriteStream, () => now);
  for (const [index, time] of times.entries()) {
    now = time;
    bar.update((index + 1) * 1000, 4000);
  }
  bar.clear();
  return chunks;
}

it("appears in a long run, at a calm pace, and is wiped at the end", () => {
  expect(written(true, [100, 600, 610, 900])).toEqual([
    expect.stringContaining(`${"█".repeat(12)}${"░".repeat(12)} 50% of 4,000 files`),
    expect.stringContaining("100%"),
    "\r\x1b[K",
  ]);
});

it("stays away from a short run and from a pipe", () => {
  expect(written(true, [100, 200, 300, 400])).toEqual([]);
  expect(written(false, [1000, 2000, 3000, 4000])).toEqual([]);
});
