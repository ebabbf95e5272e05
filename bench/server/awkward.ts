import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { awkwardFiles } from "../../test/support/awkward-files.js";
import type { Row } from "../rows.js";
import { atMost, Rig } from "./rig.js";

const LIMIT_SECONDS = 30;
const [TYPO, FIXED] = ["seperate", "separate"].map((word) => `Keep the old files in a ${word} folder.\n`);

async function timeScan({ deployment }: Rig, files: Record<string, string | Buffer>): Promise<number> {
  const folder = join(deployment.folder, "awkward");
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const started = performance.now();
  await deployment.command("scan", "--write", folder);
  if (readFileSync(join(folder, "ordinary.md"), "utf8") !== FIXED) throw new Error("scan left the ordinary file");
  return (performance.now() - started) / 1000;
}

export function measureAwkwardFiles(): Promise<Row[]> {
  return Rig.use({ NODE_OPTIONS: "--max-old-space-size=512" }, async (rig) => {
    const files = { ...awkwardFiles(), "ordinary.md": TYPO ?? "" };
    const repository = rig.github.createRepository("acme/docs", files);
    const { seconds } = await rig.cost(() => rig.github.install("acme"));
    if (repository.pull.files["ordinary.md"] !== FIXED) throw new Error("the server left the ordinary file");
    return [
      atMost("Awkward files in a 512 MB heap: the server", seconds, LIMIT_SECONDS, " s"),
      atMost("Awkward files in a 512 MB heap: `scan --write`", await timeScan(rig, files), LIMIT_SECONDS, " s"),
    ];
  });
}
