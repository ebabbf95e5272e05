import { createRequire } from "node:module";

/** Large packages that most scans do without. */
export const BUNDLED_APART = ["yaml", "zod", "toml-eslint-parser", "@asciidoctor/core", "mdast-util-from-markdown"];

// An import of these would load every part of them, streams included.
const { readFileSync, writeFileSync } = createRequire(import.meta.url)("node:fs") as typeof import("node:fs");
const { Script } = createRequire(import.meta.url)("node:vm") as typeof import("node:vm");

/**
 * Runs the command line's CommonJS bundles from the bytecode that the build saved beside them, since compiling takes as
 * long as a small scan. V8 checks that it made that bytecode itself, and otherwise compiles as usual.
 */
export class Bundles {
  private readonly loaded = new Map<string, { script: InstanceType<typeof Script>; module: { exports: unknown } }>();

  constructor(private readonly folder: URL) {}

  load(name: string): unknown {
    const known = this.loaded.get(name);
    if (known) return known.module.exports;
    const [file, module] = [new URL(`${name}.cjs`, this.folder), { exports: {} }];
    const source = `(function (module, exports, require, moduleUrl) {${readFileSync(file, "utf8")}\n})`;
    const script = new Script(source, { filename: file.href, cachedData: this.readBytecode(name) });
    this.loaded.set(name, { script, module });
    const ofNode = createRequire(file);
    const require = (id: string): unknown => (BUNDLED_APART.includes(id) ? this.load(id) : ofNode(id));
    script.runInThisContext()(module, module.exports, require, file.href);
    return module.exports;
  }

  /** That of every function which has run so far. */
  saveBytecode(name: string): void {
    const script = this.loaded.get(name)?.script;
    if (script) writeFileSync(this.bytecodeOf(name), script.createCachedData());
  }

  private bytecodeOf(name: string): URL {
    return new URL(`${name}.bytecode`, this.folder);
  }

  private readBytecode(name: string): Buffer | undefined {
    try {
      return readFileSync(this.bytecodeOf(name));
    } catch {
      return undefined;
    }
  }
}
