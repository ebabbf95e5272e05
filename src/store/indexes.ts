import { randomUUID } from "node:crypto";
import { BYTES_PER_WRITE } from "./blobs.js";
import type { Database } from "./database.js";
import { writeForRepository } from "./owned-write.js";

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

  async put(repositoryId: number, index: Uint8Array): Promise<void> {
    const whole = Buffer.from(index.buffer, index.byteOffset, index.length);
    const parts = Math.max(1, Math.ceil(whole.length / BYTES_PER_WRITE));
    const generation = randomUUID();
    for (let part = 0; part < parts; part++) {
      const bytes = whole.subarray(part * BYTES_PER_WRITE, (part + 1) * BYTES_PER_WRITE);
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
