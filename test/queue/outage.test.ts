import { expect, test } from "vitest";
import { keyOf } from "../../src/queue/job.js";
import { newStorage, onBothBackEnds } from "../store/back-ends.js";
import { breakDatabase } from "../store/outage.js";
import { consume, gate, jobsIn, repository, until } from "./helpers.js";

onBothBackEnds("an outage", (backEnd) => {
  test("refuses new jobs, loses none that was accepted, and needs no restart", async () => {
    const storage = await newStorage(backEnd);
    const [started, held] = [gate(), gate()];
    const ran = new Set<string>();
    const handle = async (job: Parameters<typeof keyOf>[0]) => {
      started.open();
      await held.opened;
      ran.add(keyOf(job));
    };
    await consume(storage, handle, { concurrency: 1, leaseMs: 2000 });
    const accepted = [repository(1), repository(2)];
    for (const job of accepted) await storage.queue.add(job);
    await started.opened;

    const repair = await breakDatabase(storage.store);
    const addUntilRefused = async () => {
      for (let id = 3; id < 500; id++) {
        await storage.queue.add(repository(id));
        accepted.push(repository(id));
      }
    };
    await expect(addUntilRefused()).rejects.toThrow(/full|connection/i);
    held.open();
    await repair();

    await storage.queue.add(repository(1000));
    await until(async () => expect(await jobsIn(storage)).toEqual([]));
    expect(ran).toEqual(new Set([...accepted, repository(1000)].map(keyOf)));
  });
});
