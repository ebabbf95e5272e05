import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";
import { BUNDLED_APART } from "../src/terminal/bundles.js";
import { bundledLicences } from "./licences.js";

const SERVER_COMMANDS = ["run", "serve", "status", "export", "import"];
const FOR_NODE: BuildOptions = {
  bundle: true,
  platform: "node",
  target: "node20",
  // Some packages' CommonJS builds require their parts in ways that cannot be followed.
  mainFields: ["module", "main"],
};
const FOR_LOADER: BuildOptions = {
  ...FOR_NODE,
  outdir: "dist/cli",
  outExtension: { ".js": ".cjs" },
  format: "cjs",
  // It is read at every start.
  minifyWhitespace: true,
  define: { "import.meta.url": "moduleUrl" },
  // Code that `Bundles` runs cannot import.
  supported: { "dynamic-import": false },
};

/**
 * Joins the local commands' hundreds of modules into one, since loading them one by one takes longer than a small scan.
 * It lies one folder down, as most sources do, so that paths from `import.meta.url` still hold.
 */
export async function bundleCli(): Promise<void> {
  rmSync("dist/cli", { recursive: true, force: true });
  const entryPoints = { local: "src/terminal/local-commands.ts" };
  const own = await build({ ...FOR_LOADER, entryPoints, external: BUNDLED_APART, metafile: true });
  const packages = Object.fromEntries(BUNDLED_APART.map((name) => [name, name]));
  const apart = await build({ ...FOR_LOADER, entryPoints: packages, metafile: true });
  writeFileSync("dist/cli/licences.txt", [own.metafile, apart.metafile].map(bundledLicences).join("\n\n"));
  await build({
    ...FOR_NODE,
    entryPoints: { cli: "src/cli.ts", "cli/search-thread": "src/terminal/scan/search-thread.ts" },
    outdir: "dist",
    format: "esm",
    // The search thread writes nothing, and would take longer to start with the parsers in it.
    external: [...SERVER_COMMANDS.map((name) => `./terminal/${name}-command.js`), ...BUNDLED_APART],
  });
  chmodSync("dist/cli.js", 0o755);
}

/** Needs the lexicon, since it runs a scan. */
export function compileCli(): void {
  execFileSync(process.execPath, ["scripts/compile-cli.mjs"], { stdio: ["ignore", "ignore", "inherit"] });
}
