#!/usr/bin/env node
import { runProgram } from "./terminal/program.js";

await runProgram([
  // ["name", "what it does", () => import("./terminal/name.js")],
]);
