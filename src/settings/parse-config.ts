import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, visit } from "yaml";
import * as z from "zod";
import { parseYaml } from "../checkers/formats/yaml.js";
import { hasOnlyCarriageReturns, hiddenCause } from "../checkers/formats/yaml-causes.js";
import { decode } from "../text/encoding.js";
import { type Config, ConfigError, MAX_CONFIG_BYTES } from "./config.js";
import { configSchema } from "./config-schema.js";
import { didYouMean } from "./did-you-mean.js";

const MOST_PROBLEMS = 20;

interface Fault {
  keys: readonly PropertyKey[];
  message: string;
}

/** Where the key or list entry at `keys` starts, or else its nearest parent. */
function offsetOf(document: Document, keys: readonly PropertyKey[]): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const key of keys) {
    const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && `${item.key.value}` === key) : undefined;
    node = isSeq(node) ? node.items[Number(key)] : pair?.value;
    const named = pair?.key ?? node;
    if (isNode(named)) offset = named.range?.[0] ?? offset;
  }
  return offset;
}

function repeatedKeys(document: Document): { offset: number; message: string }[] {
  const faults: { offset: number; message: string }[] = [];
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<string>();
      for (const key of items.map((item) => item.key).filter(isScalar)) {
        const name = String(key.value);
        if (seen.has(name)) faults.push({ offset: key.range?.[0] ?? 0, message: `${nameOf([name])} is given twice` });
        seen.add(name);
      }
    },
  });
  return faults;
}

function keysOf(schema: z.core.$ZodType | undefined): string[] {
  if (schema instanceof z.ZodPrefault) return keysOf(schema.unwrap());
  return schema instanceof z.ZodObject ? Object.keys(schema.shape) : [];
}

function nameOf(keys: readonly PropertyKey[]): string {
  const names = keys.filter((key) => typeof key === "string").map((key) => key.slice(0, 60));
  const name = names.length === 0 ? "the file" : `\`${names.join(".")}\``;
  const last = keys.at(-1);
  return typeof last === "number" ? `entry ${last + 1} of ${name}` : name;
}

function unknownKey(section: readonly PropertyKey[], key: string): Fault {
  const sections: Record<string, z.core.$ZodType> = configSchema.shape;
  const known = keysOf(section.length === 0 ? configSchema : sections[String(section[0])]);
  const home = Object.keys(sections).find((name) => keysOf(sections[name]).includes(key));
  const meant = home ? `${home}.${key}` : didYouMean(key, known);
  const advice = meant ? `did you mean \`${meant}\`?` : `the keys here are ${known.join(", ")}`;
  return { keys: [...section, key], message: `unknown key ${nameOf([...section, key])}; ${advice}` };
}

function faultsOf(issue: z.core.$ZodIssue): Fault[] {
  if (issue.code !== "unrecognized_keys")
    return [{ keys: issue.path, message: `${nameOf(issue.path)} ${issue.message}` }];
  return issue.keys.slice(0, MOST_PROBLEMS).map((key) => unknownKey(issue.path, key));
}

/** A list or section whose entries are all commented out reads as null, and means its default. */
function withoutEmptySections(value: unknown): unknown {
  if (value === null || typeof value !== "object" || Array.isArray(value)) return value ?? {};
  const defaults: Record<string, unknown> = configSchema.parse({});
  return Object.fromEntries(
    Object.entries(value).filter(([key, entry]) => entry !== null || typeof defaults[key] !== "object"),
  );
}

/** Throws a `ConfigError` that names each fault with its line. */
export function parseConfig(path: string, bytes: Uint8Array): Config {
  const refuse = (message: string): ConfigError => new ConfigError([{ path, message }]);
  if (bytes.length > MAX_CONFIG_BYTES) throw refuse(`the file is larger than ${MAX_CONFIG_BYTES / 1024} KiB`);
  const text = decode(bytes)?.text;
  if (text === undefined) throw refuse("the file is binary, not YAML");

  try {
    if (!hasOnlyCarriageReturns(text)) return parseText(path, text);
  } catch (error) {
    if (!(error instanceof ConfigError) || !hiddenCause(text)) throw error;
  }
  const { line, message } = hiddenCause(text) ?? {};
  throw new ConfigError([{ path, line, message: `not valid YAML: ${message}` }]);
}

function parseText(path: string, text: string): Config {
  const lineCounter = new LineCounter();
  const refuseAt = (faults: { offset: number; message: string }[]): ConfigError =>
    new ConfigError(
      faults
        .sort((a, b) => a.offset - b.offset)
        .slice(0, MOST_PROBLEMS)
        .map(({ offset, message }) => ({ path, line: lineCounter.linePos(offset).line, message })),
    );

  let document: Document;
  let value: unknown;
  try {
    document = parseYaml(text, { lineCounter });
    value = document.errors.length === 0 ? document.toJS() : undefined;
  } catch (error) {
    throw new ConfigError([{ path, message: `not valid YAML: ${(error as Error).message}` }]);
  }
  // Errors after the first are mostly its echoes.
  const [error] = [...document.errors, ...document.warnings];
  if (error) throw refuseAt([{ offset: error.pos[0], message: `not valid YAML: ${error.message.slice(0, 200)}` }]);
  const repeated = repeatedKeys(document);
  if (repeated.length > 0) throw refuseAt(repeated);

  const result = configSchema.safeParse(withoutEmptySections(value));
  if (result.success) return result.data;
  const faults = result.error.issues.slice(0, 10 * MOST_PROBLEMS).flatMap(faultsOf);
  throw refuseAt(faults.map(({ keys, message }) => ({ offset: offsetOf(document, keys), message })));
}
