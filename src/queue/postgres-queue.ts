import {
  assertSchemaCompatibility,
  Queue as BullQueue,
  createPostgresBackend,
  DEFAULT_SCHEMA,
  LATEST_SCHEMA_VERSION,
  runMigrations,
  SchemaMigrationRequiredError,
  Worker,
} from "bullmq";
import { sql } from "kysely";
import type pg from "pg";
import type { Database } from "../store/database.js";
import { createPool, SILENCE_LIMIT_MS } from "../store/postgres.js";
import { Backlogs } from "./backlogs.js";
import { installationOf, type Job, keyOf } from "./job.js";
import { withLease } from "./lease.js";
import type { ConsumeOptions, Consumer, Handler, Queue } from "./queue.js";

const NAME = "proofpull";
const AGAIN_MS = 1000;
/** Giving up is the runner's decision. BullMQ only retries when the runner could not even store its own. */
const NEVER = 2 ** 31 - 1;

/** BullMQ's own getters can neither sum nor read within a backup's snapshot. */
const CONTENTS: Queue["contents"] = sql`
  select data ->> 'job' as job, cast(state = 'active' as integer) as running, cast(data ->> 'dueAt' as bigint) as due_at
  from ${sql.id(DEFAULT_SCHEMA, "job")} where queue = ${NAME} and state in ('waiting', 'delayed', 'active')`;

interface Entry {
  job: Job;
  dueAt: number;
}

/** BullMQ's migrator alters its own table even with nothing to do, which waits for any dump and needs an owner's rights. */
async function migrateIfBehind(client: pg.PoolClient): Promise<void> {
  const version = await assertSchemaCompatibility(client).catch((error: unknown) => {
    if (error instanceof SchemaMigrationRequiredError) return 0;
    throw error;
  });
  if (version < LATEST_SCHEMA_VERSION) await runMigrations(client);
}

export async function readPostgresQueue({ read }: Database): Promise<Pick<Queue, "contents">> {
  const table = sql`select 1 from pg_tables where schemaname = ${DEFAULT_SCHEMA} and tablename = 'job'`;
  const isMade = (await table.execute(read)).rows.length > 0;
  return { contents: isMade ? CONTENTS : sql`select '' as job, 0 as running, 0 as due_at where false` };
}

export async function openPostgresQueue(database: Database, url: string): Promise<Queue> {
  const pool = createPool(url, { query_timeout: SILENCE_LIMIT_MS }, [`set search_path to ${DEFAULT_SCHEMA}`]);
  try {
    const client = await pool.connect();
    await migrateIfBehind(client).finally(() => client.release());
    const queue = new PostgresQueue(database, pool);
    await queue.ready();
    return queue;
  } catch (error) {
    await pool.end();
    throw error;
  }
}

/**
 * BullMQ's deduplication keeps one waiting job. A worker drops the deduplication key before it starts, so whatever is
 * added from then on waits as a new job; `keepLastIfActive` would let a late "try again in an hour" replace a command.
 */
class PostgresQueue implements Queue {
  readonly contents = CONTENTS;
  private readonly backlogs = new Backlogs();
  private readonly bull;

  constructor(
    private readonly database: Database,
    private readonly pool: pg.Pool,
  ) {
    const defaultJobOptions = { removeOnComplete: true, attempts: NEVER, backoff: AGAIN_MS, stackTraceLimit: 0 };
    const options = { connection: pool, defaultJobOptions, streams: { events: { maxLen: 100 } } };
    this.bull = new BullQueue(NAME, options, createPostgresBackend);
    this.bull.on("error", () => {}); // Each call reports its own failure.
  }

  async ready(): Promise<void> {
    await this.bull.waitUntilReady();
  }

  async add(job: Job, { delayMs = 0 } = {}): Promise<void> {
    const id = `${keyOf(job)}-of-${installationOf(job)}`;
    const delay = Math.max(0, Math.ceil(delayMs));
    const entry: Entry = { job, dueAt: Date.now() + delay };
    if (await this.isWaiting(id, entry.dueAt)) return;
    // The lock keeps a later time from replacing an earlier one that arrives at the same moment.
    await this.database.write(async (transaction) => {
      await this.database.lock(transaction, id);
      if (await this.isWaiting(id, entry.dueAt)) return;
      const priority = this.backlogs.nextPriority(installationOf(job));
      await this.bull.add(job.kind, entry, { delay, priority, deduplication: { id, replace: true } });
    });
  }

  async consume(handle: Handler, options: ConsumeOptions): Promise<Consumer> {
    const worker = new Worker(
      NAME,
      async (taken) => {
        const { job } = taken.data as Entry;
        await taken.removeDeduplicationKey();
        const ran = await withLease(this.database, keyOf(job), options, (claim) => handle(job, claim));
        if (!ran) await this.add(job, { delayMs: Math.min(AGAIN_MS, options.leaseMs / 10) });
      },
      {
        connection: this.pool,
        concurrency: options.concurrency,
        lockDuration: Math.ceil(options.leaseMs),
        stalledInterval: Math.ceil(options.leaseMs / 5),
        maxStalledCount: NEVER,
        runRetryDelay: AGAIN_MS,
        drainDelay: 1,
      },
      createPostgresBackend,
    );
    worker.on("error", options.onError).on("failed", (_job, error) => options.onError(error));
    await worker.waitUntilReady();
    return { stop: () => worker.close() };
  }

  async close(): Promise<void> {
    await this.bull.close();
    await this.pool.end();
  }

  private async isWaiting(id: string, dueBy: number): Promise<boolean> {
    const waitingId = await this.bull.getDeduplicationJobId(id);
    const waiting = waitingId ? await this.bull.getJob(waitingId) : undefined;
    return waiting !== undefined && (waiting.data as Entry).dueAt <= dueBy;
  }
}
