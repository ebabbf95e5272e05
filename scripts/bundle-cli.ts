import { rmSync } from "node:fs";
import { build } from "esbuild";

const SERVER_COMMANDS = ["serve", "status", "export", "import"];

/**
 * Joins the command line's hundred modules into a few, since loading them one by one takes longer than a small scan.
 * The chunks lie one folder down, as most sources do, so that paths from `import.meta.url` still hold.
 */
export async function bundleCli(): Promise<void> {
  rmSync("dist/cli", { recursive: true, force: true });
  await build({
    entryPoints: ["src/cli.ts"],
    outdir: "dist",
    chunkNames: "cli/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
    external: SERVER_COMMANDS.map((name) => `./terminal/${name}-command.js`),
  });
}
