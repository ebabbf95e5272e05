// HTML's character references, which most formats take over.

import { Filler } from "../text/fillers.js";

/** Sticky. */
export const ENTITY = /&(?:#\d{1,7}|#x[\da-f]{1,6}|[a-z][a-z\d]{1,31});/iy;
const INVISIBLE = /^&(?:shy|zwn?j|lrm|rlm|ZeroWidthSpace|NoBreak|#820[3-7]|#8288|#x200[b-f]|#x2060);$/i;
/** Those that part two words. */
const SIGNS = new Map(
  Object.entries({
    ...{ nbsp: " ", ensp: " ", emsp: " ", thinsp: " ", mdash: "—", ndash: "–", hellip: "…", amp: "&", quot: '"' },
    ...{ ldquo: "“", rdquo: "”", laquo: "«", raquo: "»", larr: "←", rarr: "→" },
  }),
);
const OTHERS = new Map(Object.entries({ lt: "<", gt: ">", apos: "'", lsquo: "‘", rsquo: "’", copy: "©", times: "×" }));

export function fillerOfEntity(entity: string): string {
  return SIGNS.has(entity.slice(1, -1)) ? Filler.sign : INVISIBLE.test(entity) ? Filler.markup : Filler.opaque;
}

export function shownEntities(text: string): string {
  return text.replaceAll("`", "").replace(/&(#x?)?(\w+);/gi, (entity, number: string | undefined, name: string) => {
    const code = number ? Number.parseInt(name, number === "#" ? 10 : 16) : 0;
    const isPrintable = code >= 32 && code < 0xd800 && code !== 96;
    return isPrintable ? String.fromCharCode(code) : (SIGNS.get(name) ?? OTHERS.get(name) ?? entity);
  });
}
