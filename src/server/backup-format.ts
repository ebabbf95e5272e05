import { createHash } from "node:crypto";
import { z } from "zod";
import { type Row, tablesAt } from "../store/dump.js";
import { SCHEMA_VERSION } from "../store/migrate.js";

const FORMAT = "proofpull-export";

const bytes = z
  .strictObject({ base64: z.string() })
  .transform(({ base64 }): Uint8Array => Buffer.from(base64, "base64"));
const row = z.record(z.string(), z.union([z.string(), z.number(), z.null(), bytes]));
const job = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("repository"), installationId: z.int(), repositoryId: z.int() }),
  z.object({ kind: z.literal("contribution"), installationId: z.int(), repositoryId: z.int(), pull: z.int() }),
  z.object({ kind: z.enum(["installation", "gate"]), installationId: z.int() }),
  z.object({ kind: z.literal("catch-up") }),
]);
const header = z.object({ format: z.literal(FORMAT), schema: z.int().positive() });
const entry = z.union([
  z.object({ table: z.string(), rows: z.array(row).min(1) }),
  z.object({ job, dueAt: z.number() }),
]);
const trailer = z.object({ sha256: z.string() });

export type Entry = z.output<typeof entry>;

/** JSON lines: a header, the entries, and a checksum of all that came before it. */
export async function* encodeBackup(schema: number, entries: AsyncIterable<Entry>): AsyncGenerator<string> {
  const hash = createHash("sha256");
  const line = (value: object): string => {
    const text = JSON.stringify(value);
    hash.update(text);
    return `${text}\n`;
  };
  yield line({ format: FORMAT, schema });
  for await (const each of entries) yield line("rows" in each ? { ...each, rows: each.rows.map(encodeRow) } : each);
  yield `${JSON.stringify({ sha256: hash.digest("hex") })}\n`;
}

/** The entries throw unless the whole of the backup arrives unchanged, so act on them only in a transaction. */
export async function decodeBackup(
  lines: AsyncIterable<string>,
): Promise<{ schema: number; entries: AsyncGenerator<Entry> }> {
  const values = checkedValues(lines);
  const schema = readHeader((await values.next()).value);
  const tables = tablesAt(schema);
  async function* entries(): AsyncGenerator<Entry> {
    let number = 1;
    for await (const value of values) {
      const { data } = entry.safeParse(value);
      number++;
      yield data && ("job" in data || Object.hasOwn(tables, data.table))
        ? data
        : damaged(`line ${number} cannot be read`);
    }
  }
  return { schema, entries: entries() };
}

/** Each line but the checksum's. */
async function* checkedValues(lines: AsyncIterable<string>): AsyncGenerator<unknown> {
  const hash = createHash("sha256");
  let number = 0;
  let ended = false;
  for await (const line of lines) {
    if (line === "") continue;
    if (ended) throw new Error("the backup goes on past its end");
    const value = parseJson(line);
    const { data: end } = trailer.safeParse(value);
    if (++number === 1 || !end) yield value;
    else if (end.sha256 === hash.copy().digest("hex")) ended = true;
    else damaged("its checksum does not match");
    hash.update(line);
  }
  if (!ended) damaged(number === 0 ? "it is empty" : "its end is missing");
}

function encodeRow(values: Row): object {
  return Object.fromEntries(
    Object.entries(values).map(([column, value]) => [
      column,
      value instanceof Uint8Array ? { base64: Buffer.from(value).toString("base64") } : value,
    ]),
  );
}

function readHeader(value: unknown): number {
  const { data } = header.safeParse(value);
  if (!data) throw new Error("this is not a backup that `proofpull export` wrote");
  if (data.schema > SCHEMA_VERSION) throw new Error("the backup is from a newer release: upgrade proofpull");
  return data.schema;
}

function parseJson(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

function damaged(reason: string): never {
  throw new Error(`the backup is damaged: ${reason}`);
}
