import { randomUUID } from "node:crypto";
import { BYTES_PER_WRITE } from "./blobs.js";
import type { Database } from "./database.js";
import { writeForRepository } from "./owned-write.js";

/** As much of the pieces as fits, from an offset in all of them. */
function filled(buffer: Buffer, pieces: readonly Uint8Array[], offset: number): Buffer {
  let [toSkip, used] = [offset, 0];
  for (const piece of pieces) {
    const taken = piece.subarray(toSkip, toSkip + buffer.length - used);
    buffer.set(taken, used);
    [toSkip, used] = [Math.max(0, toSkip - piece.length), used + taken.length];
  }
  return buffer.subarray(0, used);
}

/** Each repository's saved scan index. It is written in parts, to keep transactions short. */
export class Indexes {
  constructor(private readonly database: Database) {}

  /** Undefined when there is none, or when the last `put` was cut short. */
  async get(repositoryId: number): Promise<Uint8Array | undefined> {
    const rows = await this.database.read
      .selectFrom("index_parts")
      .select(["parts", "generation", "bytes"])
      .where("repository_id", "=", repositoryId)
      .orderBy("part")
      .execute();
    const [first] = rows;
    if (first?.parts !== rows.length || rows.some((row) => row.generation !== first.generation)) return undefined;
    // Not Buffer.concat: a buffer of its own starts at offset 0, which typed-array views need.
    const bytes = new Uint8Array(rows.reduce((length, row) => length + row.bytes.length, 0));
    let offset = 0;
    for (const row of rows) {
      bytes.set(row.bytes, offset);
      offset += row.bytes.length;
    }
    return bytes;
  }

  /** An index in pieces is never joined, which would double a large one's memory. */
  async put(repositoryId: number, index: Uint8Array | readonly Uint8Array[]): Promise<void> {
    const pieces = index instanceof Uint8Array ? [index] : index;
    const size = pieces.reduce((sum, piece) => sum + piece.length, 0);
    const parts = Math.max(1, Math.ceil(size / BYTES_PER_WRITE));
    const [generation, buffer] = [randomUUID(), Buffer.allocUnsafe(Math.min(size, BYTES_PER_WRITE))];
    for (let part = 0; part < parts; part++) {
      const bytes = filled(buffer, pieces, part * BYTES_PER_WRITE);
      await writeForRepository(this.database, repositoryId, async (transaction) => {
        await transaction
          .deleteFrom("index_parts")
          .where("repository_id", "=", repositoryId)
          .where("part", part === parts - 1 ? ">=" : "=", part)
          .execute();
        const row = { repository_id: repositoryId, part, parts, generation, bytes };
        await transaction.insertInto("index_parts").values(row).execute();
      });
      await this.database.giveWay();
    }
  }
}
