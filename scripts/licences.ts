import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Metafile } from "esbuild";

/** A package's name, version and licence text, to go with whatever the build takes from it. */
export function licenceOf(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Record<string, string>;
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  // A package that is published without its licence has the one from its repository kept here.
  const path = file ? join(folder, file) : `scripts/licences/${name}.txt`;
  if (!existsSync(path)) throw new Error(`${name} is built into the package, but has no licence file`);
  return `${name} ${version}\n\n${readFileSync(path, "utf8").trim()}\n`;
}

/** The folders of the packages that some of the bundle's code comes from. */
function bundledPackages({ outputs }: Metafile): string[] {
  const inputs = Object.values(outputs).flatMap((output) => Object.entries(output.inputs));
  const used = inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0);
  return [...new Set(used.flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []))].sort();
}

export function bundledLicences(metafile: Metafile): string {
  return bundledPackages(metafile).map(licenceOf).join("\n\n");
}
