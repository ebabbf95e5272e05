import { expect, test } from "vitest";
import { PRIVATE_KEY } from "./credentials.js";
import { capturedLog } from "./log.js";

test("an error is logged without what libraries hang on it", async () => {
  const { log, lines } = await capturedLog();
  const cause = Object.assign(new Error("disk full"), { code: "SQLITE_FULL", event: { body: "private words" } });
  log.error({ err: new AggregateError([cause]) }, "Failed");
  expect(lines[0]).toMatchObject({ err: { message: "disk full", code: "SQLITE_FULL", stack: expect.any(String) } });
  expect(JSON.stringify(lines)).not.toContain("private");
});

test("a parser's error does not quote the document", async () => {
  const { log, lines } = await capturedLog();
  const err = await Promise.resolve("private words")
    .then(JSON.parse)
    .catch((error) => error);
  expect(err.message).toContain("private");
  log.error({ err }, "Failed");
  expect(JSON.stringify(lines)).not.toContain("private");
});

test.each([
  ["token ghs_abcDEF123456789 refused", "token [hidden] refused"],
  ["Bearer eyJhbGciOiJSUzI1NiJ9.eyJpc3MiOjF9.c2ln-_", "Bearer [hidden]"],
  ["at postgres://me:p@ss@db/proofpull", "at postgres://me:[hidden]@db/proofpull"],
  [`key ${PRIVATE_KEY}`, "key [hidden]"],
  ["Listening on http://localhost:3000", "Listening on http://localhost:3000"],
])("hides secrets, and only those, wherever they are in a line (%#)", async (message, expected) => {
  const { log, lines } = await capturedLog();
  log.info({ field: message }, message);
  expect(lines).toMatchObject([{ field: expected, msg: expected }]);
});
