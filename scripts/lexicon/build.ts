import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { DATA_FOLDER } from "../../src/lexicon/lexicon.js";

function fingerprint(folders: readonly string[]): string {
  const hash = createHash("sha256");
  const { devDependencies } = JSON.parse(readFileSync("package.json", "utf8")) as { devDependencies: object };
  hash.update(JSON.stringify(Object.entries(devDependencies).filter(([name]) => /dict|word|spell/.test(name))));
  for (const folder of folders) {
    const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".ts"));
    for (const file of files.sort()) hash.update(readFileSync(`${folder}/${file}`));
  }
  return hash.digest("hex");
}

/** Compiles the dictionaries, unless they are current, and stamps the engine so that older stored indexes are rebuilt. */
export async function buildLexicon(): Promise<void> {
  const inputs = ["scripts/lexicon", "src/lexicon"];
  const stamp = new URL("lexicon.stamp", DATA_FOLDER);
  mkdirSync(DATA_FOLDER, { recursive: true });
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== fingerprint(inputs)) {
    const { compileLexicon } = await import("./compile.js");
    writeFileSync(new URL("lexicon.bin", DATA_FOLDER), await compileLexicon());
    writeFileSync(stamp, fingerprint(inputs));
  }
  writeFileSync(
    new URL("engine.stamp", DATA_FOLDER),
    fingerprint([...inputs, "src/markdown", "src/proofread", "src/scan"]),
  );
}
