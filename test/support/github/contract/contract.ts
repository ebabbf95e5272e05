import { readFileSync } from "node:fs";
import { Ajv, type ValidateFunction } from "ajv";
import type { Body, LoggedRequest } from "../request-log.js";
import type { Reply } from "../rest/route.js";

const TEXT = readFileSync(new URL("rest-schemas.json", import.meta.url), "utf8");

/** Compiles each of GitHub's schemas when it is first needed, after `adapt` has seen each of its parts. */
class Schemas {
  readonly #compiled = new Map<object, ValidateFunction>();
  readonly #ajv: Ajv;
  readonly routes: Body;

  constructor(adapt: (schema: Body) => Body, coerceTypes = false) {
    const { routes, definitions } = JSON.parse(TEXT, (key, value) => {
      if (key === "$ref") return value.replace("#/definitions/", "");
      return key === "properties" || value?.constructor !== Object ? value : adapt(value);
    });
    this.routes = routes;
    const code = { optimize: false };
    this.#ajv = new Ajv({
      strict: false,
      validateFormats: false,
      meta: false,
      validateSchema: false,
      coerceTypes,
      code,
    });
    for (const [name, schema] of Object.entries<object>(definitions)) this.#ajv.addSchema(schema, name);
  }

  mistakes(schema: object, value: unknown, dataVar: string): string[] {
    const validate = this.#compiled.get(schema) ?? this.#ajv.compile(schema);
    this.#compiled.set(schema, validate);
    if (validate(value)) return [];
    return (validate.errors ?? []).map(
      ({ instancePath, message, params }) => `${dataVar}${instancePath} ${message} ${JSON.stringify(params)}`,
    );
  }
}

/** GitHub ignores a field that it does not know, which would hide a misspelt name. */
function closed(schema: Body): Body {
  return schema.type === "object" && schema.properties ? { additionalProperties: false, ...schema } : schema;
}

/** The fake leaves out the fields that nothing reads, so a reply may fit more than one of a schema's forms. */
function partial({ required, oneOf, ...schema }: Body): Body {
  return { ...schema, ...(oneOf && { anyOf: oneOf }) };
}

const addresses = new Schemas((schema) => schema, true);
const bodies = new Schemas(closed);
const replies = new Schemas(partial);

/** How a REST request departs from GitHub's published description. */
export function checkRequest({ route, params, query, body }: LoggedRequest): string[] {
  const address = addresses.routes[route];
  if (!address) return ["this route is not in rest-schemas.json"];
  const { body: schema = { type: "null" }, bodyRequired } = bodies.routes[route];
  return [
    ...addresses.mistakes(address.params, { ...params }, "path"),
    ...addresses.mistakes(address.query, { ...query }, "query"),
    ...(body !== undefined || bodyRequired ? bodies.mistakes(schema, body, "body") : []),
  ];
}

/** The same for a successful reply of the fake's. */
export function checkReply(route: string, { status, body }: Reply): string[] {
  if (status >= 300) return [];
  const schema = replies.routes[route]?.replies[status];
  return schema ? replies.mistakes(schema, body, "reply") : [`GitHub does not answer ${status}`];
}
