import { randomUUID } from "node:crypto";
import type { Entry } from "../../src/pull-request/decisions/entry.js";
import { DATA_TABLES, readPages } from "../../src/store/dump.js";
import type { Store } from "../../src/store/store.js";
import { addRepository } from "./back-ends.js";

export const bytes = (text: string) => new TextEncoder().encode(text);
export const used = (uses: number, contexts = 0) => ({ uses, contexts, capitalised: 0, code: 0 });

export function ignoring(word: string, more: Partial<Entry> = {}): Entry {
  return {
    id: randomUUID(),
    verdict: "ignore",
    subject: { kind: "word", word },
    origin: { at: Date.UTC(2026, 0, 2) },
    ...more,
  };
}

/** Puts a row for the installation into every table that has rows for installations. */
export async function fill(store: Store, installationId: number, marker = "quokka") {
  const repositoryId = installationId + 2 ** 32;
  await addRepository(store, repositoryId, { installationId, isPrivate: true });
  await store.installations.save({ id: installationId, account: `${marker}-org`, listed: true });
  await store.repositories.update(repositoryId, {
    outcome: "pull-request-open",
    pullRequest: 7,
    scannedAt: Date.UTC(2026, 0, 2),
    state: { declined: [marker] },
  });
  await store.blobs.put(repositoryId, new Map([["b1", bytes(`# The ${marker}\n`)]]));
  await store.indexes.put(repositoryId, bytes(`index of ${marker}`));
  await store.words.replace(repositoryId, new Map([[marker, used(5, 3)]]));
  await store.repositories.update(repositoryId, {
    decisions: [ignoring(`${marker}ish`), ignoring(`${marker}esque`, { isEverywhere: true })],
  });
  await store.commands.add(repositoryId, "comment-1", { words: [marker], text: "line\u2028break" });
  await store.reviews.put(repositoryId, { fixes: 1, suggestions: 2 }, { findings: [marker] });
  await store.receipts.add(repositoryId, [{ key: marker, who: "writer", at: Date.UTC(2026, 0, 2), remarks: [marker] }]);
  await store.activity.replace(repositoryId, [{ day: Date.UTC(2026, 0, 2), proposed: 3, merged: 2, declined: 1 }]);
  await store.openings.reserve(installationId, repositoryId, { perHour: 5 });
  await store.contributions.save(repositoryId, 9, { revision: "r1", state: { shown: [marker] } });
  await store.allowances.spend(installationId, { name: "requests", most: 10, windowMs: 3_600_000 }, 4);
  await store.setupChecks.record("credentials", [], 1000);
  await store.endedSessions.add("session", 1000);
  await store.cache(installationId).set(new Map([["key", marker]]));
  await store.database.write((transaction) =>
    transaction
      .insertInto("job_failures")
      .values({
        key: `repository-${repositoryId}`,
        installation_id: installationId,
        failures: 2,
        set_aside: 0,
        error: marker,
      })
      .execute(),
  );
  return repositoryId;
}

export async function contentsOf(store: Store) {
  const contents: Record<string, unknown[]> = {};
  for (const table of DATA_TABLES) {
    contents[table] = [];
    for await (const rows of readPages(store.database.read, table)) contents[table].push(...rows);
  }
  return contents;
}
