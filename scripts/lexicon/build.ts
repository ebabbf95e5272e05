import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { DATA_FOLDER } from "../../src/lexicon/lexicon.js";
import { compileKindred, KINDRED_FILE } from "../../src/proofread/readings/kindred.js";
import { licenceOf } from "../licences.js";

const LEXICON_FOLDERS = ["scripts/lexicon", "src/lexicon"];

/** All that decides what an index holds. One that was made before a change in any of them is not used. */
export const ENGINE_FOLDERS = [
  ...LEXICON_FOLDERS,
  "src/formats",
  "src/text",
  "src/proofread",
  "src/scan",
  "src/settings",
  "src/vocabulary",
  "src/model",
  "weights",
];

/** The names and versions of the packages whose words go into the lexicon. */
function dataPackages(): [string, unknown][] {
  const { devDependencies } = JSON.parse(readFileSync("package.json", "utf8")) as { devDependencies: object };
  return Object.entries(devDependencies).filter(([name]) => /dict|word|symspell/.test(name));
}

/** An index keeps what these made of its hardest passages. */
function parserVersions(): string[] {
  const parsers = readdirSync("node_modules").filter((name) => /^(?:remark|micromark|mdast)/.test(name));
  const ofSource = ["@vscode/tree-sitter-wasm", "@cursorless/tree-sitter-wasms", "yaml", "toml-eslint-parser"];
  return [...parsers.sort(), "@asciidoctor/core", ...ofSource].map(
    (name) => JSON.parse(readFileSync(`node_modules/${name}/package.json`, "utf8")).version,
  );
}

function fingerprint(folders: readonly string[], versions: readonly string[] = []): string {
  const hash = createHash("sha256");
  hash.update(JSON.stringify([...dataPackages(), ...versions])).update(readFileSync("weights/words.bin"));
  for (const folder of folders) {
    const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) =>
      /\.(?:ts|bin)$/.test(file),
    );
    for (const file of files.sort()) hash.update(readFileSync(`${folder}/${file}`));
  }
  return hash.digest("hex");
}

/** Compiles the dictionaries, unless they are current, and stamps the engine so that older stored indexes are rebuilt. */
export async function buildLexicon(): Promise<void> {
  const stamp = new URL("lexicon.stamp", DATA_FOLDER);
  mkdirSync(DATA_FOLDER, { recursive: true });
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== fingerprint(LEXICON_FOLDERS)) {
    const { compileLexicon } = await import("./compile.js");
    for (const [name, bytes] of Object.entries(await compileLexicon())) {
      // A server that is running reads the old file page by page, so that must not change under it.
      rmSync(new URL(`${name}.bin`, DATA_FOLDER), { force: true });
      writeFileSync(new URL(`${name}.bin`, DATA_FOLDER), bytes);
    }
    const licences = dataPackages().map(([name]) => licenceOf(`node_modules/${name}`));
    writeFileSync(new URL("licences.txt", DATA_FOLDER), licences.join("\n\n"));
    writeFileSync(stamp, fingerprint(LEXICON_FOLDERS));
  }
  writeFileSync(KINDRED_FILE, compileKindred());
  writeFileSync(new URL("engine.stamp", DATA_FOLDER), fingerprint(ENGINE_FOLDERS, parserVersions()));
}
