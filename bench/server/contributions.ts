import { createRepositories } from "../../test/support/folders.js";
import type { Files } from "../../test/support/github/git/git-repository.js";
import { suggestionsOn } from "../../test/support/github/suggestions.js";
import type { Row } from "../rows.js";
import type { Organisation } from "./corpus.js";
import { isMarkdown } from "./corpus.js";
import { atMost, type Cost, Rig } from "./rig.js";

const CONFIG = ".github/proofpull.yml";
const SENTENCE = "You will recieve a reply within a day.\n";

function codeFiles(count: number): Files {
  return Object.fromEntries(Array.from({ length: count }, (_, at) => [`generated-code/${at}.js`, `${at};\n`]));
}

/** What people's pull requests cost in the organisation's largest repository. */
export function measureContributions({ folders }: Organisation): Promise<Row[]> {
  return Rig.use({}, async (rig) => {
    const { account, all } = createRepositories(rig.github, folders);
    const [largest] = all
      .map((repository) => ({ repository, pages: Object.keys(repository.files()).filter(isMarkdown) }))
      .sort((a, b) => b.pages.length - a.pages.length);
    if (!largest) throw new Error("there is no repository to open a pull request in");
    const { repository, pages } = largest;
    await rig.cost(() => rig.github.install(account));
    const open = (files: Files): Promise<Cost> =>
      rig.cost(() => {
        const head = `visitor:change-${repository.pulls.length}`;
        repository.push(files, { branch: head, by: "visitor" });
        repository.openPull({ head }, { by: "visitor" });
      });
    const edited = pages.slice(0, 3).map((path) => [path, `${repository.read(path)}\nThis page was checked again.\n`]);
    const few = { ...Object.fromEntries(edited), "a-new-page.md": SENTENCE };

    const [small, wide, checked] = [await open(codeFiles(3)), await open(codeFiles(3000)), await open(few)];
    await rig.cost(() => repository.push({ [CONFIG]: "contributions: review\n" }));
    const reviewed = await open(few);
    const pull = repository.pulls.at(-1);
    if (checked.writes !== 1 || !pull || suggestionsOn(pull).length !== 1) throw new Error("the typo was not shown");
    const pushed = await rig.cost(() => repository.push({ "b.md": SENTENCE }, { branch: pull.head, by: "visitor" }));
    const huge = await open({ ...codeFiles(3000), "z.md": SENTENCE });
    return [
      atMost("A person's pull request, 3 files and no Markdown: requests", small.requests, 3),
      atMost("3,000 files and no Markdown: requests", wide.requests, 3),
      atMost("4 Markdown files, with a check run: requests", checked.requests, 12),
      atMost("The same with a review: requests", reviewed.requests, 12),
      atMost("A push to it, with a new typo: requests", pushed.requests, 12),
      { name: "That push: CPU time", figure: `${pushed.cpuSeconds.toFixed(1)} s` },
      { name: "One Markdown file after 3,000 others: requests", figure: String(huge.requests) },
    ];
  });
}
