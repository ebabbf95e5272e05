#!/usr/bin/env node
import { runProgram } from "./terminal/program.js";

await runProgram([
  // ["name", "what it does", () => import("./terminal/name.js")],
  ["status", "Say what a server has done with each repository", () => import("./terminal/status-command.js")],
  ["export", "Write a backup of a server's data", () => import("./terminal/export-command.js")],
  ["import", "Load a backup, into either kind of database", () => import("./terminal/import-command.js")],
  ["suggest", "Give corrections for words", () => import("./terminal/suggest-command.js")],
]);
