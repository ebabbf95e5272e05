import { CONFIG_PATH } from "../../src/settings/config.js";
import type { Row } from "../rows.js";
import type { Organisation } from "./corpus.js";
import { atMost, MB, Rig } from "./rig.js";

const FILES = 20_000;
const FUNCTIONS_PER_FILE = 8;

/** Each file has names, strings and comments of its own, so that nothing is saved by reading copies once. */
function sourceFile(number: number, sentences: readonly string[]): string {
  return Array.from({ length: FUNCTIONS_PER_FILE }, (_, at) => {
    const each = number * FUNCTIONS_PER_FILE + at;
    const [sentence = "", name] = [sentences[each % sentences.length], `step${each.toString(36)}`];
    const body = Array.from(
      { length: 12 },
      (_, line) => `  const ${name}Part${line} = await parcel.read(${line}, options);`,
    );
    const failure = `  throw new Error("the parcel ${each} could not be read at all");`;
    return [
      `// Step ${each}. ${sentence}`,
      `export async function ${name}(parcel, options) {`,
      ...body,
      failure,
      "}\n",
    ].join("\n");
  }).join("\n");
}

/** The first scan of a large repository of source files with `comments: true`, and a push to it. */
export function measureSources({ pages }: Organisation): Promise<Row[]> {
  const sentences = [...new Set(pages.flatMap((page) => page.toString().match(/^[A-Z][a-z ,]{60,200}\.$/gm) ?? []))];
  const entries = Array.from(
    { length: FILES },
    (_, at) => [`src/part-${at % 200}/file-${at}.js`, sourceFile(at, sentences)] as const,
  );
  const size = entries.reduce((sum, [, text]) => sum + text.length, 0) / MB;
  return Rig.use({}, async (rig) => {
    const repository = rig.github.createRepository("acme/code", {
      ...Object.fromEntries(entries),
      [CONFIG_PATH]: "comments: true\n",
    });
    let withGrammars = 0;
    const sampler = setInterval(() => {
      withGrammars = Math.max(withGrammars, rig.memory("VmRSS") + rig.memoryOfChildren());
    }, 50);
    const first = await rig.cost(() => rig.github.install("acme")).finally(() => clearInterval(sampler));
    const peak = Math.max(rig.memory("VmHWM"), withGrammars);
    const push = await rig.cost(() => repository.push({ "src/new.js": "// This file is new.\n" }));
    return [
      {
        name: `First scan of ${FILES} source files, ${size.toFixed(0)} MB: CPU`,
        figure: `${first.cpuSeconds.toFixed(1)} s`,
      },
      atMost("The same: requests", first.requests, 500),
      atMost("The same: peak memory, with the grammars' process", peak, 600, " MB"),
      atMost("A push of one more: files fetched", push.blobs, 1),
    ];
  });
}
