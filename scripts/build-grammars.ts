import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { LANGUAGES } from "../src/formats/comments/languages.js";
import { GRAMMARS_FOLDER } from "../src/formats/grammars-folder.js";
import { licenceOf } from "./licences.js";

const VS_CODE = "node_modules/@vscode/tree-sitter-wasm";
/** For those that VS Code lacks. Their makers' packages run a native build when they are installed. */
const OTHERS = "node_modules/@cursorless/tree-sitter-wasms";
/** These have parsers in JavaScript. */
const WITHOUT_GRAMMAR = ["yaml", "toml"];

/** Puts tree-sitter, the grammars and the program that runs them into one folder. Packed, they take a tenth of the room. */
export async function buildGrammars(): Promise<void> {
  const inFolder = (name: string): string => fileURLToPath(new URL(name, GRAMMARS_FOLDER));
  rmSync(GRAMMARS_FOLDER, { recursive: true, force: true });
  mkdirSync(GRAMMARS_FOLDER, { recursive: true });
  for (const { name } of LANGUAGES.filter((each) => !WITHOUT_GRAMMAR.includes(each.name))) {
    const folder = name === "kotlin" || name === "swift" ? `${OTHERS}/out` : `${VS_CODE}/wasm`;
    writeFileSync(inFolder(`${name}.wasm.gz`), gzipSync(readFileSync(`${folder}/tree-sitter-${name}.wasm`)));
  }
  copyFileSync(`${VS_CODE}/wasm/tree-sitter.js`, inFolder("tree-sitter.cjs"));
  copyFileSync(`${VS_CODE}/wasm/tree-sitter.wasm`, inFolder("tree-sitter.wasm"));
  const licences = [licenceOf(VS_CODE), licenceOf(OTHERS), readFileSync("scripts/grammar-licences.txt", "utf8")];
  writeFileSync(inFolder("licences.txt"), licences.join("\n\n"));
  await build({
    entryPoints: ["src/formats/comments/last-word/grammar-process.ts"],
    outfile: inFolder("parse.mjs"),
    platform: "node",
    target: "node20",
    format: "esm",
  });
}
