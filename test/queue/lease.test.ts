import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { Claim, monotonicNow, watchDeadline } from "../../src/queue/claim.js";
import { withLease } from "../../src/queue/lease.js";
import type { Database } from "../../src/store/database.js";
import { newStore, POSTGRES_URL } from "../store/back-ends.js";
import { gate, until } from "./helpers.js";

const options = (leaseMs: number) => ({ concurrency: 1, leaseMs, onError: () => {} });

describe.skipIf(!POSTGRES_URL)("a lease on PostgreSQL", () => {
  test("has one holder, and is free as soon as that has finished", async () => {
    const { database } = await newStore("postgres");
    const attempt = (key: string) => withLease(database, key, options(60_000), async () => {});
    await withLease(database, "a", options(60_000), async () => {
      expect([await attempt("a"), await attempt("b")]).toEqual([false, true]);
    });
    expect(await attempt("a")).toBe(true);
  });

  test("a holder that is cut off gives up before anyone else can start", async () => {
    const { database } = await newStore("postgres");
    const started = gate();
    let held: Claim | undefined;
    const cutOff: Database = { ...database, write: (work) => (held ? Promise.reject() : database.write(work)) };
    const holder = withLease(cutOff, "a", options(1000), async (claim) => {
      held = claim;
      started.open();
      if (!claim.signal.aborted) await once(claim.signal, "abort");
    });
    await started.opened;
    let hadGivenUp = false;
    const next = async () => {
      hadGivenUp = held?.signal.aborted === true;
    };
    await until(async () => expect(await withLease(database, "a", options(1000), next)).toBe(true));
    await holder;
    expect(hadGivenUp).toBe(true);
  });

  test("is renewed while its holder works", async () => {
    const { database } = await newStore("postgres");
    const expiry = async () =>
      (await database.read.selectFrom("job_leases").selectAll().executeTakeFirstOrThrow()).expires_at;
    await withLease(database, "a", options(5000), async () => {
      const first = await expiry();
      await until(async () => expect(await expiry()).toBeGreaterThan(first));
    });
  });
});

describe("a job's thread", () => {
  test("sees that its claim has run out even if no timer has fired", async () => {
    const claim = new Claim();
    await watchDeadline(claim.deadline, async (signal) => {
      signal.throwIfAborted();
      claim.holdUntil(monotonicNow() - 1);
      expect(() => signal.throwIfAborted()).toThrow("claim has ended");
    });
  });

  test("is interrupted in a wait when its claim is revoked", async () => {
    const claim = new Claim();
    const waiting = watchDeadline(claim.deadline, (signal) => sleep(3_600_000, undefined, { signal }));
    claim.revoke("stopping");
    await expect(waiting).rejects.toThrow("aborted");
  });
});
