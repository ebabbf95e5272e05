import picocolors from "picocolors";

export type Colours = ReturnType<typeof picocolors.createColors>;

/** Decided here because picocolors would also colour a pipe on Windows, or wherever `CI` is set. */
export function coloursFor(stream: NodeJS.WriteStream): Colours {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? !["0", "false"].includes(FORCE_COLOR) : stream.isTTY === true && TERM !== "dumb";
  return picocolors.createColors(wanted && !NO_COLOR);
}
