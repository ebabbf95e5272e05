import { checkSqliteDriver } from "../store/sqlite-driver.js";
import { hasCredentials } from "./credentials.js";
import { loadEnvironment, readChoice } from "./environment.js";
import { createLogger } from "./logger.js";
import { startServer } from "./server.js";
import type { Role } from "./settings.js";

/** Beyond the grace period: time to hand jobs back and close the database. */
const CLOSING_MS = 4000;

/** Runs the server until SIGTERM or SIGINT. */
export async function serve(role: Role, { isPolling: isAsked = false } = {}): Promise<void> {
  if (isAsked && role === "web") throw new Error("--poll runs jobs, so it cannot go with --role web");
  const env = loadEnvironment();
  const isSet = readChoice(env, "PROOFPULL_POLL", ["true", "false"], "false") === "true";
  const isPolling = isAsked || isSet;
  const log = await createLogger(env);
  // Heard from the start, and more than once: under npm, Ctrl-C arrives twice.
  const signalled = new Promise((resolve) => process.on("SIGTERM", resolve).on("SIGINT", resolve));
  // Node.js would print all of the error's fields, and they can hold a payload.
  process.on("uncaughtException", (err) => {
    log.fatal({ err }, "Crashed");
    process.exit(1);
  });

  const unregistered = role === "all" && !hasCredentials(env) && env.NODE_ENV !== "production";
  // Said now, not after an App has been registered that could not start.
  if (unregistered && !env.DATABASE_URL) await checkSqliteDriver();
  const server = unregistered
    ? await (await import("./registration.js")).startRegistration(env, log)
    : await startServer(role, env, log, { isPolling });

  log.info({ signal: await signalled }, "Stopping");
  // Leaving early loses nothing: a job stays in the queue until it has finished.
  setTimeout(() => {
    log.warn("Stopped without closing everything");
    process.exit(0);
  }, server.graceMs + CLOSING_MS).unref();
  await server.stop();
  log.info("Stopped");
}
