import { execFile } from "node:child_process";
import { type BackEnd, newLocation } from "../store/back-ends.js";
import { CLI, type Variables } from "../support/server-process.js";

export const TYPO = "You will recieve a reply within a day.\n";

/** The variables that give a server an empty database of that kind. */
export async function databaseVariables(backEnd: BackEnd): Promise<Variables> {
  const location = await newLocation(backEnd);
  return location.backEnd === "postgres"
    ? { DATABASE_URL: location.url }
    : { PROOFPULL_DATA_DIR: location.path.replace(/proofpull\.sqlite$/, "") };
}

export function runCommand(args: string[], env: Variables, cwd: string, input: string | Buffer = "") {
  return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
    const child = execFile(process.execPath, [CLI, ...args], { env, cwd, timeout: 50_000 }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
    child.stdin?.on("error", () => {}).end(input);
  });
}
