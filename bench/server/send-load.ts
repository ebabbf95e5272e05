// A process of its own, so that the fake GitHub's work delays neither a delivery nor the clock that times it.

import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { type Delivery, overHttp, sign } from "../../test/support/github/webhooks.js";

export interface Load {
  url: string;
  perSecond: number;
  deliveries: Delivery[];
}

export interface Timed {
  status: number;
  ms: number;
}

const [{ url, perSecond, deliveries }] = (await once(process, "message")) as [Load];
const send = overHttp(url);
const requests = deliveries.map((delivery) => sign(delivery));
// The first use of fetch loads it, which is no delay of the server's.
await fetch(new URL("/healthz", url));
process.send?.("started");

const started = performance.now();
const answers: Promise<Timed>[] = [];
for (const [at, request] of requests.entries()) {
  const waitMs = started + (at * 1000) / perSecond - performance.now();
  if (waitMs > 0) await sleep(waitMs);
  // No delivery waits for the answer to another.
  const sent = performance.now();
  answers.push(send(request).then((status) => ({ status, ms: performance.now() - sent })));
}
process.send?.(await Promise.all(answers), () => process.disconnect());
