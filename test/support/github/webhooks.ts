import { createHmac, randomUUID } from "node:crypto";

export const WEBHOOK_SECRET = "a secret that only the tests know";
const DEADLINE_MS = 10_000;

export interface Delivery {
  guid: string;
  event: string;
  action: string | undefined;
  body: string;
}

export interface Attempt {
  id: number;
  delivery: Delivery;
  at: number;
  redelivery: boolean;
  /** 0: no answer came in time. */
  status: number;
}

export interface SignedRequest {
  headers: Record<string, string>;
  body: string;
}

/** Takes a delivery to the App, and returns the status of its answer. */
export type Receiver = (request: SignedRequest) => Promise<number>;

export function sign({ guid, event, body }: Delivery, secret = WEBHOOK_SECRET): SignedRequest {
  const headers = {
    "content-type": "application/json",
    "x-github-delivery": guid,
    "x-github-event": event,
    "x-hub-signature-256": `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`,
  };
  return { headers, body };
}

export function overHttp(url: string): Receiver {
  return async (request) => {
    try {
      const response = await fetch(url, { method: "POST", ...request, signal: AbortSignal.timeout(DEADLINE_MS) });
      await response.arrayBuffer();
      return response.status;
    } catch {
      return 0;
    }
  };
}

export function isAccepted(status: number): boolean {
  return status >= 200 && status < 300;
}

/** Deliveries wait in `pending` until a test sends them, so that it can drop, repeat and reorder them. */
export class Webhooks {
  readonly pending: Delivery[] = [];
  readonly attempts: Attempt[] = [];
  receiver: Receiver = async () => 0;
  readonly #sent = new WeakSet<Delivery>();

  enqueue(event: string, payload: { action?: string; [field: string]: unknown }): void {
    this.pending.push({ guid: randomUUID(), event, action: payload.action, body: JSON.stringify(payload) });
  }

  /** Removes the pending deliveries. Those that are not sent later never happened, as far as GitHub's log goes. */
  take(): Delivery[] {
    return this.pending.splice(0);
  }

  /** As on GitHub, a failure is logged and not tried again. */
  async send(delivery: Delivery, receiver = this.receiver): Promise<number> {
    const redelivery = this.#sent.has(delivery);
    this.#sent.add(delivery);
    const status = await receiver(sign(delivery));
    this.attempts.push({ id: this.attempts.length + 1, delivery, at: Date.now(), redelivery, status });
    return status;
  }

  /** Sends what is pending, in order, and returns the statuses. */
  async deliver(receiver = this.receiver): Promise<number[]> {
    const statuses: number[] = [];
    for (let next = this.pending.shift(); next; next = this.pending.shift()) {
      statuses.push(await this.send(next, receiver));
    }
    return statuses;
  }

  /** Logs what is pending as failed, as if the App were down. */
  async miss(): Promise<void> {
    await this.deliver(async () => 0);
  }
}
