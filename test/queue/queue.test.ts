import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { listJobs, summariseQueue } from "../../src/queue/inspect.js";
import { installationOf, type Job, keyOf } from "../../src/queue/job.js";
import { newLocation, newStorage, onBothBackEnds } from "../store/back-ends.js";
import { consume, gate, HOUR, jobsIn, repository, until } from "./helpers.js";

onBothBackEnds("the queue", (backEnd) => {
  test("folds a burst into one job, due at the earliest time asked for", async () => {
    const storage = await newStorage(backEnd);
    const hours = [5, 3, 9, 2, 7, 4, 8, 6];
    await Promise.all(hours.map((hour) => storage.queue.add(repository(1), { delayMs: hour * HOUR })));
    const jobs = await jobsIn(storage);
    expect(jobs).toMatchObject([{ job: repository(1), state: "delayed" }]);
    expect((Number(jobs[0]?.dueAt) - Date.now()) / HOUR).toBeCloseTo(2, 1);
  });

  test("runs a job when it is due and no sooner, whichever process added it", async () => {
    const web = await newStorage(backEnd);
    const worker = await newStorage(web.store.database.location);
    const ran: [Job, number][] = [];
    await consume(worker, async (job) => void ran.push([job, Date.now()]));
    const added = Date.now();
    await web.queue.add(repository(1), { delayMs: HOUR });
    await web.queue.add(repository(2), { delayMs: 300 });
    await until(async () => expect(await jobsIn(web)).toHaveLength(1));
    expect(ran.map(([job]) => job)).toEqual([repository(2)]);
    expect(ran[0]?.[1]).toBeGreaterThanOrEqual(added + 300);

    await web.queue.add(repository(1));
    await until(() => expect(ran).toHaveLength(2));
  });

  test("what is added during a run makes exactly one more, and a later time cannot put it off", async () => {
    const storage = await newStorage(backEnd);
    const first = gate();
    let runs = 0;
    await consume(storage, async () => (++runs === 1 ? first.opened : undefined));
    await storage.queue.add(repository(1));
    await until(() => expect(runs).toBe(1));
    for (const delayMs of [0, 0, HOUR]) await storage.queue.add(repository(1), { delayMs });
    first.open();
    await until(async () => expect(await jobsIn(storage)).toEqual([]));
    expect(runs).toBe(2);
  });

  test("three workers that start at once never share a repository, even a transferred one", async () => {
    const location = await newLocation(backEnd);
    const workers = await Promise.all([1, 2, 3].map(() => newStorage(location)));
    const observer = await newStorage(location);
    const active = new Set<string>();
    const overlaps: string[] = [];
    const wanted = new Set<string>();
    for (const worker of workers) {
      await consume(worker, async (job) => {
        if (active.has(keyOf(job))) overlaps.push(keyOf(job));
        active.add(keyOf(job));
        wanted.delete(`${keyOf(job)} of ${installationOf(job)}`);
        await sleep(15);
        active.delete(keyOf(job));
      });
    }
    for (let index = 0; index < 120; index++) {
      const job = repository(index % 5, 1 + (index % 2));
      wanted.add(`${keyOf(job)} of ${installationOf(job)}`);
      await workers[index % 3]?.queue.add(job);
    }
    await until(async () => expect(await jobsIn(observer)).toEqual([]));
    expect({ overlaps, neverRun: [...wanted] }).toEqual({ overlaps: [], neverRun: [] });
  });

  test.each([0, 50])("a large installation does not starve a small one (delay %i ms)", async (delayMs) => {
    const storage = await newStorage(backEnd);
    for (let id = 1; id <= 60; id++) await storage.queue.add(repository(id, 1), { delayMs });
    await storage.queue.add(repository(100, 2), { delayMs });
    await sleep(delayMs);
    const order: string[] = [];
    await consume(storage, async (job) => void order.push(keyOf(job)), { concurrency: 1 });
    await until(() => expect(order).toContain("repository-100"));
    expect(order.indexOf("repository-100")).toBeLessThan(5);
  });

  test("a job whose handler fails is handed out again", async () => {
    const storage = await newStorage(backEnd);
    let runs = 0;
    await consume(storage, async () => {
      if (++runs === 1) throw new Error("the database blinked");
    });
    await storage.queue.add(repository(1));
    await until(async () => expect(await jobsIn(storage)).toEqual([]));
    expect(runs).toBe(2);
  });

  test("when one worker stops, another takes over", async () => {
    const first = await newStorage(backEnd);
    const second = await newStorage(first.store.database.location);
    const ran: string[] = [];
    const consumer = await consume(first, async () => void ran.push("first"));
    await first.queue.add(repository(1));
    await until(() => expect(ran).toEqual(["first"]));
    await consume(second, async () => void ran.push("second"));
    await consumer.stop();
    await first.queue.add(repository(1));
    await until(() => expect(ran).toEqual(["first", "second"]));
  });

  test("says how many jobs are in each state, and how long the oldest has waited", async () => {
    const storage = await newStorage(backEnd);
    const { queue, store } = storage;
    const held = gate();
    await queue.add(repository(1));
    await consume(storage, () => held.opened, { concurrency: 1 });
    await until(async () => expect(await jobsIn(storage)).toMatchObject([{ state: "running" }]));
    await queue.add(repository(2));
    await queue.add(repository(3), { delayMs: HOUR });
    const later = Date.now() + 60_000;
    const summary = await summariseQueue(queue, store.database.read, later);
    const listed = await listJobs(queue, store.database.read, later);
    held.open();
    expect(summary.counts).toEqual({ running: 1, due: 1, delayed: 1, "set-aside": 0 });
    expect(summary.oldestWaitMs).toBeGreaterThanOrEqual(60_000);
    expect(listed.map(({ state }) => state)).toEqual(["running", "due", "delayed"]);
  });
});
