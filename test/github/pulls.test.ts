import { describe, expect, it } from "vitest";
import { listPulls } from "../../src/github/pulls.js";
import { mockApi, REPOSITORY } from "./api.js";

describe("listing pull requests", () => {
  it("leaves out one from a fork that the same account owns", async () => {
    const { api, remote } = mockApi();
    const from = (number: number, repo: object) => ({
      number,
      head: { ref: "typos", repo },
      base: { ref: "main", repo: { id: 1 } },
    });
    const pulls = [from(1, { id: 1, full_name: "acme/docs" }), from(2, { id: 2, full_name: "acme/docs-fork" })];
    api.get(`${REPOSITORY}/pulls`).query(true).reply(200, pulls);
    expect(await listPulls(remote, "typos", undefined)).toMatchObject([{ number: 1 }]);
  });
});
