import { expect, test } from "vitest";
import { adviseOn } from "../../src/pull-request/blocked-advice.js";

const violated = (...rules: string[]) => `Repository rule violations found\n\n${rules.join("\n\n")}\n\n`;

test.each([
  ["Commit message must match a given regex pattern: verified signatures|^feat", "Set `commitMessage`"],
  ["Commit message must start with a matching pattern: JIRA-", "Set `commitMessage`"],
  ["Committer email address must end with a matching pattern: @acme.com", "email addresses"],
  ["Branch name must match a given regex pattern: ^feature/", "names of branches"],
  ["Commits must have verified signatures.", "web commit signing"],
  ["Cannot create ref due to creations being restricted.", "forbids creating"],
  ["Cannot update this protected ref.", "forbids updating"],
  ["This branch must not contain merge commits.", "merging the default branch"],
  ["Changes must be made through a pull request.", "reviewed or checked"],
  ['Required status check "build" is expected.', "reviewed or checked"],
  ["File size is restricted", "under `exclude`"],
])("%s gets its own advice and no other", (rule, advice) => {
  const given = adviseOn("branch", violated(rule));
  expect(given).toContain(advice);
  expect(given.match(/A (push )?rule/g)).toHaveLength(1);
  expect(given).not.toContain("named just");
});

test("each of several rules gets its advice, and an unknown one a list of what to check", () => {
  const both = violated("Commit message must match a given regex pattern", "Commits must have verified signatures.");
  expect(adviseOn("branch", both)).toMatch(/commitMessage.*web commit signing/);
  expect(adviseOn("branch", violated("Ask the platform team"))).toContain("Check the rulesets");
});
