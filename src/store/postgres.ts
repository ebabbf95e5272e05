import { Socket } from "node:net";
import { Kysely, PostgresDialect, sql } from "kysely";
import pg from "pg";
import type { Database, Sql } from "./database.js";

export const SILENCE_LIMIT_MS = 120_000;

/** A pool that outlives a restart of the server. */
export function createPool(url: string, options: pg.PoolConfig = {}): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    application_name: "proofpull",
    max: 5,
    connectionTimeoutMillis: 5000,
    // A frozen process must not keep its locks.
    idle_in_transaction_session_timeout: 60_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    ...options,
  });
  // A lost connection fails its own query and leaves the pool; an unheard event would end the process.
  pool.on("error", () => {});
  pool.on("connect", (client) => client.on("error", () => {}));
  return pool;
}

/** pg's own query_timeout would hand a connection back to the pool in the middle of a transaction. */
function impatientSocket(): Socket {
  const socket = new Socket();
  return socket.setTimeout(SILENCE_LIMIT_MS, () => socket.destroy(new Error("PostgreSQL stopped answering")));
}

export function openPostgres(url: string): Database {
  // GitHub's ids pass 2^31 but not 2^53, so bigint is read as a number.
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const read: Sql = new Kysely({
    dialect: new PostgresDialect({ pool: createPool(url, { types, stream: impatientSocket }) }),
  });
  return {
    location: { backEnd: "postgres", url },
    read,
    write: (work) => read.transaction().execute(work),
    snapshot: (work) => read.transaction().setIsolationLevel("repeatable read").execute(work),
    lock: async (transaction, name) => {
      await sql`select pg_advisory_xact_lock(hashtextextended(${`proofpull ${name}`}, 0))`.execute(transaction);
    },
    giveWay: async () => {},
    strings: (values) => sql`(select unnest(cast(${values} as text[])) as value)`,
    tuples: (values) => sql`jsonb_array_elements(cast(${JSON.stringify(values)} as jsonb))`,
    scrub: async () => {}, // Autovacuum's job.
    close: () => read.destroy(),
  };
}
