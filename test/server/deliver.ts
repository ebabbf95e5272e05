import { createHmac, randomUUID } from "node:crypto";
import { CREDENTIALS } from "./credentials.js";

export const sign = (body: string, secret = CREDENTIALS.WEBHOOK_SECRET) =>
  `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`;

/** Returns the answer's status. */
export async function deliver(url: string, event: string, payload: unknown, headers: Record<string, string> = {}) {
  const body = typeof payload === "string" ? payload : JSON.stringify(payload);
  const response = await fetch(`${url}/api/github/webhooks`, {
    method: "POST",
    body,
    headers: {
      "content-type": "application/json",
      "x-github-event": event,
      "x-github-delivery": randomUUID(),
      "x-hub-signature-256": sign(body),
      ...headers,
    },
  });
  await response.text();
  return response.status;
}
