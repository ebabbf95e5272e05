// Plants a made-up word in each place that `member` may not see, and searches all that `member` can get.
import { expect, it } from "vitest";
import { open } from "../contributions/scene.js";
import { CONFIG, wrong } from "../pull-request-life/scene.js";
import { startApp } from "../support/app-harness.js";
import type { Repository } from "../support/github/repository.js";
import { Random } from "../support/random.js";
import { Visitor } from "../support/sign-in.js";
import { makeFolder } from "../terminal/command-line.js";
import { serve } from "./scene.js";

const PLACES = [
  ...["term", "name", "sentence", "path", "repository", "ignored", "ignoredEverywhere", "correction", "person"],
  ...["mistake", "rule", "account", "sharedCorrection", "sharedMistake"],
] as const;
type Planted = Record<(typeof PLACES)[number], string> & { count: number };

const NOUNS = "queue server report budget launch team plan review release meeting office printer".split(" ");
const VERBS = "needs has starts stops moves keeps shows builds".split(" ");

function plant(random: Random): Planted {
  const syllable = () => random.pick([..."bdgkmptvz"]) + random.pick([..."aou"]) + random.pick([..."lnr"]);
  const words = PLACES.map((place) => [place, `z${random.pick([..."aou"])}${syllable()}${syllable()}k`]);
  return { ...Object.fromEntries(words), count: 70 + random.below(20) };
}

const capitalised = (word: string) => word[0].toUpperCase() + word.slice(1);
const asName = (word: string) => capitalised(word).replace(/k$/, "K");
/** One letter short, and not at either end. */
const slipIn = (word: string) => word.slice(0, 4) + word.slice(5);

function hiddenFiles({ term, name, sentence, path, count }: Planted) {
  const pairs = NOUNS.flatMap((noun) => VERBS.map((verb) => [noun, verb])).slice(0, count);
  const lines = pairs.map(([noun, verb]) => `The ${noun} ${term} ${verb} a deployment of ${asName(name)} today.\n`);
  return {
    "plan.md": lines.join("\n"),
    [`${path}.md`]: `You will recieve the ${sentence} soon.\n\n${wrong("occured")}`,
  };
}

/** Text that the hidden words and counts would explain. */
const bait = ({ term, name }: Planted, noun = "server") =>
  `The ${noun} ${slipIn(term)} needs a deploymnet of ${asName(slipIn(name))} today.\n\n${wrong("recieve", "seperate")}`;

function onGitHub({ pulls, checkRuns }: Repository) {
  const shown = pulls.map(({ title, body, replies, files, commits }) => [title, body, replies, files, commits]);
  return JSON.stringify([shown, checkRuns]);
}

async function onDashboard(visitor: Visitor, searches: string[]) {
  const texts = [];
  const paths = ["/", "/app?all"];
  for (const account of (await visitor.read("/app?all")).accounts) {
    const at = `/app/@${account}`;
    const names = (await visitor.read(at)).repositories.map(({ name }) => `${at}/${name}`);
    paths.push(at, ...names, `${at}/-/decisions`, ...searches.map((search) => `${at}/-/terms?q=${search}`));
  }
  for (const path of paths)
    for (const accept of ["text/html", "application/json"])
      texts.push(await (await visitor.fetch(path, { headers: { accept } })).text());
  return texts.join("\n");
}

/** The places whose word is in a text. The count is looked for as reasons and look-ups give it. */
function foundIn(text: string, planted: Planted) {
  const counts = new RegExp(
    `\\b(${[0, 1, 2, 3, 4].map((more) => planted.count + more).join("|")}) times|"uses":${planted.count}\\b`,
  );
  const words = PLACES.filter((place) => text.toLowerCase().includes(planted[place]));
  return [...words, ...(counts.test(text) ? ["count"] : [])];
}

it.each([1, 2, 3])(
  "nothing of a hidden repository reaches a member of the others (seed %i)",
  async (seed) => {
    const random = new Random(seed);
    const planted = plant(random);
    const app = await startApp();
    const { github } = app;
    const create = (name: string, files: Record<string, string>) =>
      github.createRepository(name, files, { private: true });
    const [docs, shared] = [
      create("acme/docs", { "a.md": bait(planted) }),
      create("acme/.github", {
        [CONFIG]: `contributions: review\ncorrections: { reply: ${planted.sharedCorrection} }\n`,
        "a.md": wrong("recieve"),
      }),
    ];
    const site = github.createRepository("acme/site", { "a.md": bait(planted, "team") });
    const secret = create(`acme/${planted.repository}`, { ...hiddenFiles(planted), [CONFIG]: "enabled: true\n" });
    const blocked = create("acme/blocked", { "a.md": wrong("untill"), [CONFIG]: "enabled: true\n" });
    blocked.rules.push({ type: "commit_message_pattern", pattern: new RegExp(planted.rule) });
    create("acme/broken", { "a.md": wrong("untill"), [CONFIG]: `${planted.mistake}: true\n` });
    create(`${planted.account}/docs`, { "a.md": wrong("untill") });
    for (const repository of [docs, site]) repository.collaborators.set("member", "admin");
    secret.collaborators.set(planted.person, "admin");
    for (const account of random.shuffle(["acme", planted.account])) github.install(account);
    await app.settle();

    const commands = [
      `/ignore ${planted.ignored}`,
      `/ignore --org ${planted.ignoredEverywhere}`,
      `/fix occured ${planted.correction}`,
    ];
    for (const command of random.shuffle(commands)) secret.pull.comment(command, { by: planted.person });
    await app.settle();
    for (const repository of [docs, site]) {
      repository.push({ "b.md": wrong("occured") });
      open(repository, { "c.md": bait(planted, "office") });
      await app.settle();
      for (const command of random.shuffle([
        "/list",
        "/help",
        "/rescan",
        "/unignore nothing",
        "/ignore --save seperate",
      ]))
        repository.pulls[0].comment(command, { by: "member" });
    }
    await app.settle();

    const url = await serve({ app, github });
    const [member, admin] = [await new Visitor(url).signIn("member"), await new Visitor(url).signIn("admin")];
    const searches = ["", "z", "deployment", "deploymnet", "occured", slipIn(planted.term), slipIn(planted.name)];
    const seen = { member: "", admin: "" };
    const look = async () => {
      seen.member += [onGitHub(docs), onGitHub(site), await onDashboard(member, searches)].join("\n");
      seen.admin += await onDashboard(admin, [""]);
    };
    await look();
    shared.push({ [CONFIG]: `${planted.sharedMistake}: true\n` });
    await app.settle();
    docs.pulls[0].comment("/rescan", { by: "member" });
    await app.settle();
    await look();

    expect(foundIn(seen.admin, planted)).toEqual([...PLACES, "count"]);
    expect(foundIn(seen.member, planted)).toEqual([]);
    expect(seen.member).not.toContain("acme/.github");
    // The evidence still counts, and the member's own text is still proofread.
    expect(docs.pulls[0].body).toContain("deploymnet");
    for (const place of ["term", "name", "ignored", "ignoredEverywhere"] as const) {
      const { lookup } = await member.read(`/app/@acme/-/terms?q=${planted[place]}`);
      expect([lookup.verdict, lookup.uses, lookup.example], place).toEqual(["unknown", 0, undefined]);
    }
  },
  120_000,
);

it.each([1, 2, 3])("nothing of the other files reaches a report (seed %i)", async (seed) => {
  const planted = plant(new Random(seed));
  const { "plan.md": plan, ...rest } = hiddenFiles(planted);
  const folder = makeFolder({
    ".git/HEAD": "",
    [CONFIG]: "exclude: [public/drafts]\n",
    "public/a.md": bait(planted),
    "public/drafts/plan.md": plan,
    "public/flagged.md": `The ${planted.ignored} is here.\n`,
    "internal/cspell.json": `{ "import": "./${planted.mistake}.json" }`,
    ...Object.fromEntries(Object.entries(rest).map(([path, text]) => [`internal/${path}`, text])),
  });
  const report = async (...args: string[]) => (await folder.run(["report", ...args, "--output", "-"])).stdout;
  expect(foundIn(await report("public", "--exclude", "flagged.md"), planted)).toEqual([]);
  folder.write(CONFIG, "exclude: []\n");
  expect(foundIn(await report("."), planted)).toEqual([
    "term",
    "name",
    "sentence",
    "path",
    "ignored",
    "mistake",
    "count",
  ]);
});

it("a hidden repository is still evidence for a correction that a private one has too, with its own count", async () => {
  const app = await startApp();
  const planted = plant(new Random(1));
  const { term } = planted;
  const text = `The server ${slipIn(term)} needs a queue.\n\nWe like the ${term} here.\n`;
  const docs = app.github.createRepository("acme/docs", { "a.md": text }, { private: true });
  app.github.createRepository("acme/secret", hiddenFiles(planted), { private: true });
  app.github.install("acme");
  await app.settle();
  expect(await app.store.reviews.get(docs.id)).toMatchObject({
    findings: [{ word: slipIn(term), replacement: term, reason: expect.stringContaining(`\`${term}\` once`) }],
  });
});
