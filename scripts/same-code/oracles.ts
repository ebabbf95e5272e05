// Each language's own tools, as judges of what in a file is code. None of them runs the file.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SyntaxKind } from "typescript/ast";
import { createScanner } from "typescript/ast/scanner";

export interface Oracle {
  name: string;
  files: RegExp;
  /** A command that succeeds if the tool is there. */
  probe?: [string, ...string[]];
  /** For each file, its code without its comments. Null if the tool cannot read it. */
  codeOf(paths: string[]): (string | null)[];
}

/** Tests have an empty cache folder, in which Go would compile its library afresh each time. */
const env = { GOCACHE: join(tmpdir(), "proofpull-go-cache"), ...process.env };

const run = (command: string, args: string[], input: string): string =>
  execFileSync(command, args, { input, env, encoding: "utf8", maxBuffer: 2 ** 30, stdio: "pipe" });

const PYTHON = `
import ast, json, sys
def code(path):
    try: tree = ast.parse(open(path, "rb").read())
    except (SyntaxError, ValueError): return None
    for node in ast.walk(tree):
        if isinstance(node, (ast.Module, ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)) and ast.get_docstring(node):
            node.body[0].value.value = ""
    return ast.dump(tree)
print(json.dumps([code(path) for path in json.load(sys.stdin)]))`;

const GO = `package main
import ("encoding/json"; "go/scanner"; "go/token"; "os"; "strings")
func main() {
  var paths, codes []string
  json.NewDecoder(os.Stdin).Decode(&paths)
  for _, path := range paths {
    text, _ := os.ReadFile(path)
    var s scanner.Scanner
    var code strings.Builder
    s.Init(token.NewFileSet().AddFile("", -1, len(text)), text, nil, 0)
    for _, kind, literal := s.Scan(); kind != token.EOF; _, kind, literal = s.Scan() { code.WriteString(kind.String() + literal + " ") }
    codes = append(codes, code.String())
  }
  json.NewEncoder(os.Stdout).Encode(codes)
}`;

function goTokens(paths: string[]): string[] {
  const folder = mkdtempSync(join(tmpdir(), "proofpull-go-"));
  try {
    writeFileSync(join(folder, "main.go"), GO);
    return JSON.parse(run("go", ["run", join(folder, "main.go")], JSON.stringify(paths))) as string[];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** gcc keeps the column of a line's first token, which a comment before it may move. */
function withoutCComments(path: string): string | null {
  const language = /\.[ch]$/.test(path) ? "c" : "c++";
  const flags = ["-fpreprocessed", "-dD", "-E", "-P", "-x", language, path];
  const { stdout } = spawnSync("gcc", flags, { encoding: "utf8", maxBuffer: 2 ** 30 });
  return stdout ? stdout.replace(/^ +/gm, "") : null;
}

const ENDS_VALUE = /(?<!\b(?:return|typeof|case|in|of|yield|await))(?<=[\w$)\]}"'`<])!?$/;

/** The scanner leaves it to a parser to ask again at a slash or a brace, so this does that. */
function scriptTokens(path: string): string {
  const scanner = createScanner(true, undefined, readFileSync(path, "utf8"));
  const tokens: string[] = [];
  const open: SyntaxKind[] = [];
  for (let kind = scanner.scan(); kind !== SyntaxKind.EndOfFile; kind = scanner.scan()) {
    const isSlash = kind === SyntaxKind.SlashToken || kind === SyntaxKind.SlashEqualsToken;
    if (isSlash && !ENDS_VALUE.test(tokens.slice(-2).join(tokens.at(-1) === "!" ? "" : " ")))
      scanner.reScanSlashToken();
    if (kind === SyntaxKind.OpenBraceToken || kind === SyntaxKind.TemplateHead) open.push(kind);
    const endsHole = kind === SyntaxKind.CloseBraceToken && open.pop() === SyntaxKind.TemplateHead;
    if (endsHole && scanner.reScanTemplateToken(false) === SyntaxKind.TemplateMiddle)
      open.push(SyntaxKind.TemplateHead);
    tokens.push((scanner.hasPrecedingLineBreak() ? "\n" : "") + scanner.getTokenText());
  }
  return JSON.stringify(tokens);
}

export const ORACLES: readonly Oracle[] = [
  {
    name: "Python's ast",
    files: /\.py[iw]?$/,
    probe: ["python3", "--version"],
    codeOf: (paths) => JSON.parse(run("python3", ["-I", "-c", PYTHON], JSON.stringify(paths))) as (string | null)[],
  },
  { name: "go/scanner", files: /\.go$/, probe: ["go", "version"], codeOf: goTokens },
  {
    name: "gcc",
    files: /\.(?:[ch](?:pp|xx)?|cc|hh)$/,
    probe: ["gcc", "--version"],
    codeOf: (paths) => paths.map(withoutCComments),
  },
  { name: "TypeScript's scanner", files: /\.[cm]?[jt]sx?$/, codeOf: (paths) => paths.map(scriptTokens) },
];

export const isInstalled = ({ probe }: Oracle): boolean => !probe || spawnSync(probe[0], probe.slice(1)).status === 0;

export interface Verdicts {
  same: string[];
  changed: string[];
  /** The tool could not read them even before. */
  unread: string[];
}

/** Compares the files of its language at these paths in two folders. */
export function compareCode(oracle: Oracle, before: string, after: string, paths: readonly string[]): Verdicts {
  const own = paths.filter((path) => oracle.files.test(path));
  const verdicts: Verdicts = { same: [], changed: [], unread: [] };
  const codes = own.length > 0 ? oracle.codeOf(own.flatMap((path) => [join(before, path), join(after, path)])) : [];
  for (const [at, path] of own.entries()) {
    const [old, now] = [codes[2 * at], codes[2 * at + 1]];
    verdicts[old === null ? "unread" : old === now ? "same" : "changed"].push(path);
  }
  return verdicts;
}
