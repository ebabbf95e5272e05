import type { JSX } from "preact";

const THIS_YEAR = new Intl.DateTimeFormat("en-GB", {
  day: "numeric",
  month: "short",
  hour: "2-digit",
  minute: "2-digit",
});
const DATE = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium" });
const MOMENT = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

export function moment(at: number): string {
  return MOMENT.format(at);
}

/** The hour within this year, and the year before that. */
export function shortMoment(at: number): string {
  return (new Date(at).getFullYear() === new Date().getFullYear() ? THIS_YEAR : DATE).format(at);
}

export function When({ at }: { at: number }): JSX.Element {
  return <time dateTime={new Date(at).toISOString()}>{shortMoment(at)}</time>;
}
