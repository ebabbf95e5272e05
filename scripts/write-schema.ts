import { writeFileSync } from "node:fs";
import { jsonSchema } from "../src/settings/config-schema.js";

writeFileSync(new URL("../proofpull.schema.json", import.meta.url), `${JSON.stringify(jsonSchema(), null, 2)}\n`);
