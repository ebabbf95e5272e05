import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, type Metafile } from "esbuild";

const ASSETS = "dist/report/assets";

/** The folders of the packages that some of the bundle's code comes from. */
function bundledPackages({ outputs }: Metafile): string[] {
  const inputs = Object.values(outputs).flatMap((output) => Object.entries(output.inputs));
  const used = inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0);
  return [...new Set(used.flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []))].sort();
}

function licenceOf(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Record<string, string>;
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} is bundled into the report, but has no licence file`);
  return `${name} ${version}\n\n${readFileSync(join(folder, file), "utf8").trim()}\n`;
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
