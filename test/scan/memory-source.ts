import { createHash } from "node:crypto";
import { scan } from "../../src/scan/scan.js";
import { applyEdits } from "../../src/text/apply.js";

/** A repository in memory, with ids as git would give. `reads` lists every path that was read. */
export function memorySource(files, name = "handbook") {
  const bytes = (path) => Buffer.from(files[path]);
  const reads = [];
  return {
    name,
    reads,
    files: Object.keys(files).map((path) => ({
      path,
      size: bytes(path).length,
      id: createHash("sha1").update(bytes(path)).digest("hex"),
    })),
    read: async (paths) => {
      reads.push(...paths);
      return paths.map(bytes);
    },
  };
}

/** Scans one repository, or one README. */
export async function scanned(files, options = {}) {
  const source = memorySource(typeof files === "string" || Buffer.isBuffer(files) ? { "README.md": files } : files);
  return (await scan([source], options)).repositories[0];
}

export const fixesOf = ({ findings }) => findings.filter(({ action }) => action === "fix");

/** A README after `scan --write`. */
export async function fixed(text, options = {}) {
  const edits = fixesOf(await scanned(text, options)).map(({ edit }) => edit);
  return applyEdits(Buffer.from(text), edits).toString();
}

/** Each finding as "path word→replacement action". */
export const summary = ({ findings }) =>
  findings.map(({ path, word, replacement, action }) => `${path} ${word}→${replacement} ${action}`);
