import type { Installation } from "../../store/installations.js";
import type { Store } from "../../store/store.js";

/** Why nothing is done for an installation until someone acts. `status` and the dashboard both say this. */
export interface Stop {
  label: string;
  cause: string;
  remedy: string;
}

const STOPS = {
  credentials: {
    label: "Credentials refused",
    cause: "GitHub refuses this server's credentials, so nothing is scanned and no decision is carried out.",
    remedy: "Whoever runs the server must correct APP_ID or the private key.",
  },
  suspended: {
    label: "Suspended",
    cause: "The App is suspended on this account, so nothing is scanned and no decision is carried out.",
    remedy: "An owner can unsuspend it in the account's settings on GitHub, under its installed Apps.",
  },
  address: {
    label: "Behind an IP allow list",
    cause: "The account's IP allow list refuses this server, so nothing is scanned and no decision is carried out.",
    remedy: "An owner must add the server's address to the list, in the account's security settings on GitHub.",
  },
} satisfies Record<string, Stop>;

export async function readStop(store: Store, installation: Installation): Promise<Stop | undefined> {
  if (installation.suspended) return STOPS.suspended;
  if (installation.refusesAddress) return STOPS.address;
  const checks = await store.setupChecks.list();
  return checks.some(({ topic, problems }) => topic === "credentials" && problems.length > 0)
    ? STOPS.credentials
    : undefined;
}
