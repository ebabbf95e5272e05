import { onTestFinished } from "vitest";
import { Deployment, type StandIn } from "./deployment.js";
import type { FakeGitHub } from "./github/fake-github.js";
import type { ServerProcess, Variables } from "./server-process.js";
import { startGitHub } from "./start-github.js";

/** A deployment with no process yet, which ends with the test. */
export function deploy(github: StandIn, env?: Variables): Deployment {
  const deployment = new Deployment(github, env);
  onTestFinished(() => deployment.close());
  return deployment;
}

/** A fake GitHub and one built server, idle after its first catch-up. */
export async function startServer(
  env?: Variables,
): Promise<{ github: FakeGitHub; deployment: Deployment; server: ServerProcess }> {
  const github = await startGitHub();
  const deployment = deploy(github, env);
  const server = await deployment.start();
  await deployment.settle();
  return { github, deployment, server };
}
