import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, type Metafile } from "esbuild";
import { licenceOf } from "./licence-of.js";

const ASSETS = "dist/report/assets";

/** The folders of the packages that some of the bundle's code comes from. */
function bundledPackages({ outputs }: Metafile): string[] {
  const inputs = Object.values(outputs).flatMap((output) => Object.entries(output.inputs));
  const used = inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0);
  return [...new Set(used.flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []))].sort();
}

/** Bundles the report's script and styles, and gathers the licences of the libraries in them. */
export async function buildReport(): Promise<void> {
  const { metafile } = await build({
    entryPoints: ["src/report/page/main.tsx", "src/report/page/styles/main.css"],
    entryNames: "[name]",
    outdir: ASSETS,
    bundle: true,
    minify: true,
    target: "es2022",
    metafile: true,
  });
  writeFileSync(join(ASSETS, "licences.txt"), bundledPackages(metafile).map(licenceOf).join("\n\n"));
}
