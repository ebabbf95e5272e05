// Copies from GitHub's OpenAPI description, which is too large to depend on, the part that the fake GitHub serves:
//
//   npm pack @octokit/openapi@24.0.0
//   tar xzf octokit-openapi-24.0.0.tgz package/generated/api.github.com.json
//   npx tsx scripts/extract-github-schemas.ts package/generated/api.github.com.json

import { readFileSync, writeFileSync } from "node:fs";
import { ROUTES } from "../test/support/github/rest/routes.js";

type Json = ReturnType<typeof JSON.parse>;

const OUTPUT = new URL("../test/support/github/contract/rest-schemas.json", import.meta.url);
const PROSE = /^(description|title|examples?|default|deprecated|readOnly|discriminator|x-.*)$/;

const [path] = process.argv.slice(2);
if (!path) throw new Error("Give the path of api.github.com.json.");
const description = JSON.parse(readFileSync(path, "utf8"));
const definitions: Record<string, Json> = {};

function resolve(node: Json): Json {
  const names: string[] = node.$ref?.split("/").slice(1) ?? [];
  return names.length > 0 ? names.reduce((parent, name) => parent[name], description) : node;
}

function mapValues(object: object, map: (value: Json) => Json): Json {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value)]));
}

/** Turns an OpenAPI 3.0 schema into JSON Schema, without its prose. */
function convert(schema: Json): Json {
  if (Array.isArray(schema)) return schema.map(convert);
  if (typeof schema !== "object") return schema;
  if (schema.$ref) {
    const name = schema.$ref.split("/").at(-1);
    if (!(name in definitions)) {
      definitions[name] = {};
      definitions[name] = convert(resolve(schema));
    }
    return { $ref: `#/definitions/${name}` };
  }
  const { nullable, ...rest } = Object.fromEntries(Object.entries<Json>(schema).filter(([key]) => !PROSE.test(key)));
  for (const key of ["items", "additionalProperties", "oneOf", "anyOf", "allOf", "not"]) {
    if (key in rest) rest[key] = convert(rest[key]);
  }
  if (rest.properties) rest.properties = mapValues(rest.properties, convert);
  if (!nullable) return rest;
  return rest.type && !rest.enum ? { ...rest, nullable } : { anyOf: [rest, { type: "null" }] };
}

function jsonSchemaOf(message: Json): Json {
  return convert(resolve(message).content?.["application/json"]?.schema ?? {});
}

function extract(route: string): object {
  const [method = "", template = ""] = route.split(" ");
  const { parameters = [], requestBody, responses } = description.paths[template][method.toLowerCase()];
  const schemaOf = (place: string): object => {
    const own: Json[] = parameters.map(resolve).filter((parameter: Json) => parameter.in === place);
    return {
      type: "object",
      properties: Object.fromEntries(own.map(({ name, schema }) => [name, convert(schema)])),
      required: own.filter(({ required }) => required).map(({ name }) => name),
      additionalProperties: false,
    };
  };
  const successes = Object.entries(responses).filter(([status]) => status.startsWith("2"));
  return {
    params: schemaOf("path"),
    query: schemaOf("query"),
    body: requestBody && jsonSchemaOf(requestBody),
    bodyRequired: requestBody?.required,
    replies: mapValues(Object.fromEntries(successes), jsonSchemaOf),
  };
}

/** One line an entry, so that a change is readable in a diff. */
function section(name: string, entries: [string, Json][]): string {
  const lines = entries.map(([key, value]) => `${JSON.stringify(key)}:${JSON.stringify(value)}`);
  return `"${name}":{\n${lines.sort().join(",\n")}\n}`;
}

const routes = section(
  "routes",
  ROUTES.map((route) => [route, extract(route)]),
);
const credit = `From GitHub's OpenAPI description, as published in @octokit/openapi ${description.info.version}. MIT licence; copyright GitHub and the Octokit contributors. Written by scripts/extract-github-schemas.ts.`;
writeFileSync(
  OUTPUT,
  `{\n"$comment":"${credit}",\n${routes},\n${section("definitions", Object.entries(definitions))}\n}\n`,
);
