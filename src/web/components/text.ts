const NUMBERS = new Intl.NumberFormat("en");

export function number(value: number): string {
  return NUMBERS.format(value);
}

export function count(value: number, one: string, many = `${one}s`): string {
  return `${number(value)} ${value === 1 ? one : many}`;
}

/** Each web address cut to its host, since the rest would crowd out the sentence. */
export function withShortAddresses(text: string): string {
  return text.replace(/\bhttps?:\/\/([\w.:-]+)\/[^\s`]*[^\s`.,;:!?)"']/g, "$1/…");
}

function plain(text: string): string {
  return withShortAddresses(text).toLowerCase().replaceAll("`", "").replaceAll("’", "'").replace(/[“”]/g, '"');
}

/** A pasted `path:line` means that line, and not all that start with its digits. A column after it is passed over. */
function finder(term: string): (text: string) => boolean {
  const place = /^(?:\.\/)?(.*?:\d+)(?::\d+)?:?$/.exec(term)?.[1];
  if (!place) return (text) => text.includes(term);
  return (text) => text.split(place).some((rest, at) => at > 0 && !/^\d/.test(rest));
}

/** Whether each word of a search is somewhere in the texts, in any letter case. */
export function matcher(search: string): (...texts: string[]) => boolean {
  const finders = plain(search).split(/\s+/).filter(Boolean).map(finder);
  if (finders.length === 0) return () => true;
  return (...texts) => {
    const all = plain(texts.join(" "));
    return finders.every((finds) => finds(all));
  };
}

/** Such as "3 of 40 words", or "40 words" if all are chosen. */
export function countOf(chosen: number, all: number, one: string, many?: string): string {
  return `${chosen < all ? `${number(chosen)} of ` : ""}${count(all, one, many)}`;
}
