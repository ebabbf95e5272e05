import { createWriteStream } from "node:fs";
import { rm, stat } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type { Command } from "commander";
import { exportBackup } from "../server/backup.js";
import { loadEnvironment, readDatabaseLocation } from "../server/environment.js";
import { openUnchanged } from "../server/look.js";
import { reportBackup } from "./backup-summary.js";
import { refuseToOverwrite } from "./export-target.js";
import { fileError } from "./failure.js";
import { renamePatiently } from "./rename.js";

export const examples = ["proofpull export backup.jsonl.gz", "proofpull export > backup.jsonl"];

export function define(command: Command): void {
  command
    .description(
      "Write all of a server's data, as of one moment, while it runs. PROOFPULL_DATA_DIR or DATABASE_URL says " +
        "where the data is. The backup holds the text of private repositories.",
    )
    .argument("[file]", "where to write, compressed if the name ends in .gz; - is standard output", "-")
    .action(async (file: string) => {
      const location = readDatabaseLocation(loadEnvironment());
      refuseToOverwrite(location, file);
      const storage = await openUnchanged(location);
      const write = (lines: AsyncIterable<string>): Promise<void> =>
        file === "-" ? pipeline(lines, process.stdout, { end: false }) : writeFile(file, lines);
      reportBackup("Exported", await exportBackup(storage, write).finally(storage.close));
    });
}

/** An older backup of that name stays until the new one is whole and on disk. */
async function writeFile(file: string, lines: AsyncIterable<string>): Promise<void> {
  // A pipe or a device must be written to, not replaced.
  const inPlace = (await stat(file).catch(() => undefined))?.isFile() === false;
  const target = inPlace ? file : `${file}.${process.pid}.partial`;
  try {
    const output = createWriteStream(target, inPlace ? {} : { flags: "wx", mode: 0o600, flush: true });
    await (file.endsWith(".gz") ? pipeline(lines, createGzip(), output) : pipeline(lines, output));
    if (!inPlace) renamePatiently(target, file);
  } catch (error) {
    if (!inPlace) await rm(target, { force: true }).catch(() => {});
    throw fileError("export to", file, error);
  }
}
