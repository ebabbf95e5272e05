import { randomUUID } from "node:crypto";
import { sql } from "kysely";
import type { Database } from "../store/database.js";
import { Claim, monotonicNow } from "./claim.js";
import type { ConsumeOptions } from "./queue.js";

const NOW = sql<number>`cast(extract(epoch from clock_timestamp()) * 1000 as bigint)`;
const RENEWALS_PER_LEASE = 10;
/** The holder stops well before the lease ends, which gives a request that it has just sent time to land. */
const USABLE_SHARE = 0.7;

/**
 * Runs `work` as the only holder of `key`, or returns false if another holds it. BullMQ hands a job out again once its
 * lock is lost, but does not stop the first worker. A lease is a row, so it outlives a restart of PostgreSQL, and its
 * holder gives up by its own clock before anyone else can take it.
 */
export async function withLease(
  database: Database,
  key: string,
  { leaseMs, onError }: ConsumeOptions,
  work: (claim: Claim) => Promise<void>,
): Promise<boolean> {
  const owner = randomUUID();
  const claim = new Claim();
  const expiry = sql`${NOW} + ${Math.ceil(leaseMs)}`;
  const take = sql`
    insert into job_leases (key, owner, expires_at) values (${key}, ${owner}, ${expiry})
    on conflict (key) do update set owner = excluded.owner, expires_at = excluded.expires_at
    where job_leases.expires_at < ${NOW}`;
  const renew = sql`update job_leases set expires_at = ${expiry} where key = ${key} and owner = ${owner}`;
  const release = sql`delete from job_leases where key = ${key} and owner = ${owner}`;
  const hold = async (statement: typeof take): Promise<boolean> => {
    const asked = monotonicNow();
    const { numAffectedRows } = await database.write((transaction) => statement.execute(transaction));
    if (numAffectedRows) claim.holdUntil(asked + leaseMs * USABLE_SHARE);
    else claim.revoke("another worker has its lease");
    return Boolean(numAffectedRows);
  };

  if (!(await hold(take))) return false;
  let renewing = false;
  const heartbeat = setInterval(async () => {
    if (renewing) return;
    renewing = true;
    await hold(renew).catch(onError);
    renewing = false;
  }, leaseMs / RENEWALS_PER_LEASE);
  try {
    await work(claim);
    return true;
  } finally {
    clearInterval(heartbeat);
    // A job that was cut short may have a request under way, so its lease is left to run out.
    const cutShort = claim.signal.aborted;
    claim.revoke("it has finished");
    if (!cutShort) await database.write((transaction) => release.execute(transaction)).catch(onError);
  }
}
