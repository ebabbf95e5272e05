import { threadId } from "node:worker_threads";

/** Does what the repository's id says. */
export default function standInJob({ job }) {
  if (job.repositoryId === 2) for (;;);
  if (job.repositoryId === 3) process.exit(1);
  if (job.repositoryId === 4) for (const hoard = []; ; ) hoard.push(new Array(10_000).fill(hoard.length));
  return { threadId };
}
