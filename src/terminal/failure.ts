import { getSystemErrorMap } from "node:util";

export const EXIT = { clean: 0, fixesLeft: 1, error: 2, interrupted: 130 } as const;

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** An error as one line. */
export function describeError(error: unknown): string {
  // A connection that failed at several addresses has no message of its own.
  if (error instanceof AggregateError && error.message === "") return describeError(error.errors[0]);
  const message = error instanceof Error ? error.message : String(error);
  return message.trim().replace(/\s*\n\s*/g, " ");
}

/** Reads "cannot read docs/a.md: permission denied", without the system call's name and code. */
export function fileError(verb: string, path: string, cause: unknown): Error {
  const errno = (cause as NodeJS.ErrnoException | undefined)?.errno;
  const reason = (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? describeError(cause);
  return new Error(`cannot ${verb} ${path}: ${reason}`, { cause });
}
