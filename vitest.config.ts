import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** `npm run test:quick`: the engine, the pure plans, and one file each of the App and the command line. */
const QUICK = {
  include: [
    "test/formats/**/*.test.ts",
    "test/{checkers,github,lexicon,model,proofread,pull-request,scan,settings}/*.test.ts",
    "test/pull-request-life/first-pull-request.test.ts",
    "test/terminal/write.test.ts",
  ],
  // The comparisons with other programs, and the longest property tests.
  exclude: ["**/against-*", "test/proofread/edits.test.ts", "test/scan/{by-difference,index}.test.ts"],
};

export default defineConfig(({ mode }) => ({
  test: {
    ...(mode === "quick" ? QUICK : { include: ["test/**/*.test.ts"] }),
    globalSetup: ["test/support/build-if-stale.ts", "test/support/environment.ts"],
    // A worker loads and warms up the engine and the fake GitHub once, not for each file.
    isolate: false,
    // One more than the cores, since many tests wait for a server or a timer.
    maxWorkers: availableParallelism() + 1,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
}));
