import { createHash } from "node:crypto";
import type { Signature } from "./git/objects.js";

export const APP_ID = 4242;
export const APP_SLUG = "proofpull";
export const BOT = `${APP_SLUG}[bot]`;
export const WEB_URL = "https://github.com";

export type Role = "admin" | "maintain" | "write" | "triage" | "read";

/** Every repository starts with these collaborators. Any other login is a stranger. */
export const COLLABORATORS: Record<string, Role> = {
  admin: "admin",
  maintainer: "maintain",
  writer: "write",
  triager: "triage",
  reader: "read",
};

/** Who acts when a test does not say. */
export const SOMEONE = "maintainer";

export interface Act {
  by?: string;
}

export function signatureOf(login: string): Signature {
  const seconds = Math.floor(Date.now() / 1000);
  if (login === "web-flow") return { name: "GitHub", email: "noreply@github.com", login, seconds };
  return { name: login, email: `${login}@users.noreply.github.com`, login, seconds };
}

export function accountJson(login: string, type = login.endsWith("[bot]") ? "Bot" : "User"): object {
  const id = createHash("sha1").update(login).digest().readUIntBE(0, 3);
  return { login, id, node_id: `U_${id}`, type, site_admin: false, html_url: `${WEB_URL}/${encodeURI(login)}` };
}

/** GitHub's times are in whole seconds. */
export function timestamp(ms: number): string {
  return new Date(ms).toISOString().replace(/\.\d+/, "");
}
