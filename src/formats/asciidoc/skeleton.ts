// All of a text that Asciidoctor does not take for prose.

import type { Block } from "@asciidoctor/core";

type Asciidoctor = typeof import("@asciidoctor/core");

/** Every node has this, though its type does not say so. */
interface Substitutor {
  extractPassthroughs(text: string): string;
}

/** Both branches of a conditional are read, and no file is named for inclusion. */
const DIRECTIVE = /^(?:ifn?def|ifeval|endif|include)::.*\n?/gm;
const NOT_PROSE = /<(code|pre|kbd|script|style)\b[\s\S]*?<\/\1>|<[^<>]*>|\{[\w-]+\}/g;
const ALT_TEXT = / alt="[^"]*"/g;
/** Ids are made from titles, whose links are the index's concern. A locked attribute cannot be set by the text. */
const ATTRIBUTES = { "sectids!": "", showtitle: "", experimental: "", "source-highlighter!": "" };

let loading: Promise<Asciidoctor> | undefined;

/** In secure mode it reads no file and no address. Undefined if it cannot read the text. */
export async function skeletonOf(text: string): Promise<string | undefined> {
  loading ??= import("@asciidoctor/core").then((asciidoctor) => {
    // Set for all, since a logger given to one call would slow every promise in the process.
    const silent = new asciidoctor.NullLogger();
    asciidoctor.LoggerManager.setLogger(silent);
    // The reader of a nested block would otherwise fall back on the console.
    Object.defineProperty(asciidoctor.Reader.prototype, "logger", { value: silent });
    return asciidoctor;
  });
  const { load } = await loading;
  const source = text.replace(DIRECTIVE, "");
  try {
    const document = await load(source, { safe: "secure", attributes: ATTRIBUTES });
    const html = String(await document.convert());
    const raw = document
      .findBy({}, (block) => block.getContentModel() === "raw")
      .map((block) => (block as Block).lines);
    // What passes through leaves no trace in the HTML.
    for (const paragraph of source.split(/\n\s*\n/))
      (document as unknown as Substitutor).extractPassthroughs(paragraph);
    return JSON.stringify([html.replace(ALT_TEXT, "").match(NOT_PROSE), raw, document.passthroughs]);
  } catch {
    return undefined;
  }
}
