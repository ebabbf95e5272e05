import type { Client } from "./client.js";
import { unlessRefused } from "./errors.js";
import { pages } from "./paging.js";

const MAX_PAGES = 200;

export interface FailedDelivery {
  /** Can pass 2^53. */
  id: number | bigint;
  guid: string;
}

async function readFailures(app: Client, since: number): Promise<FailedDelivery[]> {
  const failed = new Map<string, FailedDelivery>();
  const delivered = new Set<string>();
  let read = 0;
  for await (const page of pages((next) => app.request("GET /app/hook/deliveries", { per_page: 100, ...next }))) {
    const recent = page.filter(({ delivered_at }) => !(Date.parse(delivered_at) < since));
    for (const { id, guid, status_code } of recent) {
      if (status_code >= 200 && status_code < 300) delivered.add(guid);
      else failed.set(guid, { id, guid });
    }
    if (recent.length < page.length || ++read === MAX_PAGES) break;
  }
  return [...failed.values()].filter(({ guid }) => !delivered.has(guid)).reverse();
}

/** The deliveries since a time, in epoch milliseconds, of which no attempt got through; oldest first. */
export async function listFailedDeliveries(app: Client, since: number): Promise<FailedDelivery[]> {
  return (await unlessRefused(readFailures(app, since))) ?? [];
}

export async function redeliver(app: Client, { id }: FailedDelivery): Promise<void> {
  await unlessRefused(app.request("POST /app/hook/deliveries/{delivery_id}/attempts", { delivery_id: id as number }));
}
