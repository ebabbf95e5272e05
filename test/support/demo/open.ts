import type { Deployment } from "../deployment.js";
import type { FakeGitHub } from "../github/fake-github.js";
import type { Repository } from "../github/repository.js";

const CHANGELOG = `# Changelog

## 2.1

- The chart now waits untill the volume is ready.
- Old logs are removed automaticaly after a week.

## 2.0

- A failed upgrade is rolled back automaticaly.
- The storage class is now a seperate setting.
`;

const IN_OTHER_FORMATS = {
  "docs/values.rst": "Values\n======\n\nSet ``replicas`` to the number of servers that you **actualy** need.\n",
  "docs/upgrading.adoc": "= Upgrading\n\nNOTE: Read the https://example.com/notes[release notes] before you procede.\n",
  "docs/sizing.ipynb": JSON.stringify({
    cells: [{ cell_type: "markdown", metadata: {}, source: ["This estimates the necesary size of each volume."] }],
    metadata: {},
    nbformat: 4,
    nbformat_minor: 5,
  }),
  "docs/support.txt": "Ask in the team channel if an upgrade is not succesful, and say which chart you used.\n",
};

const CODENAME = ["launches in May", "needs a new queue", "is still a secret", "has its own budget", "may slip"];

/** An account of three private repositories, of which `member` sees one, and an account that suspends the App. */
async function addAccounts(github: FakeGitHub, deployment: Deployment): Promise<void> {
  const privately = (name: string, text: string): Repository =>
    github.createRepository(`harbour/${name}`, { "README.md": text }, { private: true });
  privately("guide", "# Guide\n\nYou will recieve a badge on your first day.\n").collaborators.set("member", "write");
  privately("plans", `# Plans\n\n${CODENAME.map((news) => `Zorblatt ${news}.\n`).join("\n")}`);
  privately("payroll", "# Payroll\n\nSalaries are paid at the begining of the month.\n");
  github.install("harbour");
  github.createRepository("driftwood/site", { "README.md": "# Driftwood\n\nThe shop is open untill six.\n" });
  const suspended = github.install("driftwood");
  await deployment.settle();
  suspended.suspend();
  await deployment.settle();
}

/** Gives the sample organisation some of each thing that the dashboard shows. */
export async function liveALittle(github: FakeGitHub, deployment: Deployment, account: string): Promise<void> {
  github.find(`${account}/charts`)?.push({ "CHANGELOG.md": CHANGELOG });
  github
    .find(`${account}/conveyr`)
    ?.push({ ...IN_OTHER_FORMATS, "CHANGELOG.md": "# Changelog\n\n- Workers recieve a job only once.\n" });
  const files = {
    "README.md": "# Runbooks\n\nStart at the begining of the list.\n",
    ".github/proofpull.yml": "exlude: [drafts]\n",
  };
  github.createRepository(`${account}/runbooks`, files, { private: true });
  await deployment.settle();
  const [handbook] = github.find(`${account}/handbook`)?.openPulls ?? [];
  const word = /~~(\w+)~~/.exec(handbook?.boxes[0]?.text ?? "")?.[1];
  if (word) handbook?.untick(word);
  github.find(`${account}/conveyr-cli`)?.openPulls[0]?.merge();
  await addAccounts(github, deployment);
}
