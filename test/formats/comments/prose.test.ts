import { describe, expect, it } from "vitest";
import { scanned, summary } from "../../scan/memory-source.js";
import { KEPT, mended, withTypos, written } from "./samples.js";

type Case = [kind: string, path: string, sample: string];

async function check(_kind: string, path: string, sample: string): Promise<void> {
  expect(await written(path, withTypos(`${sample}\n`))).toBe(mended(`${sample}\n`));
}

const doc = (...lines: string[]): string => `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */`;
const docstring = (...lines: string[]): string => `def f():\n    """${lines.join("\n    ")}\n    """`;

describe("a doc comment's markup", () => {
  it.each<Case>([
    ["Javadoc", "A.java", doc("YES, as {@code", "NO} and <code>NO</code>.", "<pre>", "NO", "", "NO</pre>", "<p>YES.")],
    ["Javadoc's tags", "A.java", doc("@param adress YES", "@throws Adress YES", "@see NO", "@return YES")],
    ["JSDoc", "a.js", doc("@param {{a: 'NO'}} [adress=1] - YES", "@example", "NO", "", "NO", "@returns {Adress} YES")],
    ["PHPDoc", "a.php", `<?php\n${doc("@param array<int, adress> $adress YES", "@return adress YES")}`],
    ["YARD", "a.rb", "# @param adress [String] YES\n# @example NO\n#   NO\n# @return [Adress] YES"],
    [
      "C# XML",
      "a.cs",
      '/// <summary>YES, <c>NO</c>.</summary>\n/// <code>\n/// NO\n/// </code>\n/// <param name="a">YES.</param>',
    ],
    ["Doxygen", "a.cpp", "/*! \\brief YES, see \\p adress here.\n\\code\nNO\n\\endcode\n\\param[in] adress YES\n*/"],
    ["Go", "a.go", "// YES:\n//\n//\tNO\n//\n// YES.\n//   - YES\npackage a"],
    [
      "Rust",
      "a.rs",
      "/// YES, `NO`.\n///\n/// ```rust\n/// // NO\n/// ```\n///\n///     NO\n///\n/// # YES\nfn f() {}",
    ],
    ["Go's links", "a.go", "// YES, see [NO] there.\n//\n// [NO]: https://example.com\npackage a"],
    ["Google's exceptions", "a.py", docstring("YES.", "", "Raises:", "    ValueError: YES.", "", "ValueError: NO.")],
    ["KDoc", "a.kt", doc("YES.", "```", "NO", "```", "@property adress YES")],
    ["Swift", "a.swift", "/// - Parameter adress: YES.\n///\n/// Like this:\n///\n///     NO"],
    ["doctests", "a.py", docstring("YES.", ">>> f()  # NO", "NO", "    NO", "", "YES::", "", "    NO")],
    [
      "Sphinx",
      "a.py",
      docstring("YES, ``NO``.", "", ":param adress: YES.", ":type adress: NO", "", ".. code::", "", "   NO"),
    ],
    ["NumPy", "a.py", docstring("YES.", "", "Parameters", "----------", "adress : NO", "    YES.")],
    [
      "Google",
      "a.py",
      docstring("YES.", "", "Args:", "    adress (str): YES.", "", "Example:", "    NO", "", "Returns:", "    YES."),
    ],
  ])("%s", check);
});

describe("what is left alone", () => {
  it("would be fixed as prose", async () => {
    expect(await written("a.c", `// ${KEPT}\n`)).toContain("separate");
  });

  it.each<Case>([
    [
      "an example's output",
      "a.go",
      "package a\n\nfunc Example() {\n\t// YES.\n\t// Unordered output:\n\t// NO\n\t//\n\t// NO\n}",
    ],
    ["a cgo preamble", "a.go", '// YES.\npackage a\n\n/*\nNO\n*/\nimport "C"'],
    ["Go's directives", "a.go", '// YES.\n//go:generate NO\n// +optional:NO\n// want "NO"\npackage a'],
    ["linters' settings", "a.js", "/* global one,\n  NO */\n\n// eslint-disable-next-line NO\n\n// YES."],
    ["a directive after prose", "a.py", "a = 1  # YES.  # pylint: NO\n# type: NO"],
    ["a compiler's test", "a.rs", "//~^ ERROR NO\n// CHECK-NEXT: NO\n// expected-error NO\n// YES."],
    ["script metadata", "a.py", "# /// script\n# NO\n# ///\n# YES."],
    ["a specification", "a.js", `${doc("YES.", "@openapi", "", "NO")}`],
    ["statements", "a.c", "// YES.\n// if (adress) {\n//     NO\n// }\n// return adress;\n// f(a); // NO"],
    ["Python", "a.py", '# YES.\n# for adress in them:\n#     NO\n# a = """\n# NO\n# """\n# import adress'],
    [
      "statements of words alone",
      "a.py",
      "# YES.\n# if a is None or adress is not None and b:\n# return a if adress else b + 1",
    ],
    ["a bare call among statements", "a.rb", "# a = find(b)\n# notify adress\n# YES."],
    ["printed output", "a.swift", "// YES.\n// Prints:\n// NO"],
    ["a type checker's directive", "a.ts", "// @ts-expect-error NO\n// YES."],
    ["YAML", "a.yml", "# YES.\n# title: NO\n# body: |\n#   NO\n\n# Note: YES."],
    ["TOML", "a.toml", '# YES.\n# [adress]\n# title = "NO"'],
    ["shell", "a.sh", "# YES.\n# echo NO\n# cp $adress /tmp"],
    ["markup", "a.jsx", "// YES.\n// <p>NO</p>"],
    ["a table", "a.c", "/* YES.\n * +----+\n * | NO |\n * +----+\n */"],
    ["a quoted message", "a.c", '// YES, and says "NO".'],
    ["a licence", "a.c", "/* YES.\n *\n * Copyright 2020 A\n *\n * NO.\n *\n * You may copy it. NO.\n *\n * YES.\n */"],
    ["a disabled stretch", "a.c", "// proofpull:disable\n// NO.\n// proofpull:enable\n// YES."],
    ["a disabled line", "a.js", 'a("src/*");\n/* proofpull:disable-next-line */\n// NO.\n// YES.'],
    ["an ignored word", "a.py", "a = 1  # noqa  # proofpull:ignore seperate\n# NO."],
  ])("%s", check);
});

describe("a comment that the program uses", () => {
  it.each<Case>([
    ["a module's help", "a.py", '"""NO."""\nprint(__doc__)\n\ndef f():\n    """YES."""'],
    ["a function's", "a.py", 'def f():\n    """NO."""\n\ndef g():\n    """YES."""\n\nprint(f.__doc__)'],
    ["a command's", "a.py", 'import click\n\n@click.command()\ndef f():\n    """NO."""\n\ndef g():\n    """YES."""'],
    ["a grammar's rule", "a.py", 'import ply.yacc\n# YES.\ndef p_a(p):\n    """NO."""'],
    ["a route's", "a.py", 'import fastapi\n\n@app.get("/")\ndef f():\n    """NO."""\n\ndef g():\n    """YES."""'],
    ["a model's", "a.py", 'import pydantic\n\nclass A(B):\n    """NO."""\n\ndef g():\n    """YES."""'],
    ["a script's own help", "a.sh", '## NO.\ngrep "^##" "$0"'],
    ["a linked heading", "a.rs", "/// # NO\n///\n/// YES, [here](f#we-keep-a-seperate-clock-for-them).\nfn f() {}"],
    ["clap's help", "a.rs", "// YES.\n\n/// NO.\n#[derive(Debug, Parser)]\nstruct A;"],
  ])("is only suggested for: %s", async (kind, path, sample) => {
    await check(kind, path, sample);
    const found = summary(await scanned({ [path]: withTypos(sample) }, { comments: true }));
    expect(found.filter((each: string) => !each.endsWith(" fix"))).toHaveLength(1);
  });
});

describe("a listing", () => {
  it.each<Case>([
    ["has its comments read", "a.md", '```Python3\n# YES.\nprint("NO")\n```\n\n- A\n\n  ```c++\n  // YES.\n  ```'],
    ["needs no opening tag in PHP", "a.md", "```php\n// YES.\n$a = 1;\n```"],
    [
      "is not read if it is output",
      "a.md",
      "```text\n# NO\n```\n\n```sh\n$ cat a\n# NO\n```\n\n```py\n>>> a\n# NO\n```",
    ],
  ])("%s", check);

  it("has them read in a notebook's cell", async () => {
    const cells = [{ cell_type: "code", source: ["# YES.\n", 'print("# NO")'], outputs: [{ text: ["# NO"] }] }];
    await check("", "a.ipynb", JSON.stringify({ nbformat: 4, metadata: { language_info: { name: "python" } }, cells }));
  });

  it.each([
    ["a.rst", 'YES.\n\n.. code-block:: python\n\n   # NO.\n   a = "# NO."\n'],
    ["a.adoc", 'YES.\n\n[source,python]\n----\n# NO.\na = "# NO."\n----\n'],
  ])("gets only suggestions in %s", async (path, page) => {
    const { findings } = await scanned({ [path]: withTypos(page) }, { comments: true });
    expect(findings).toMatchObject([
      { line: 1, action: "fix" },
      { line: 5, action: expect.not.stringMatching(/fix/) },
    ]);
  });

  it("is not read with comments off", async () => {
    expect((await scanned(withTypos("```py\n# NO.\n```\n"))).findings).toEqual([]);
  });
});

it("reads a sentence across the lines of a comment", async () => {
  const lead = "/* Each file is written at the end of the\n * ";
  expect(await written("a.c", `${lead}the day and is then kept. */\n`)).toBe(`${lead}day and is then kept. */\n`);
});

it("reads a sentence through an element that only styles it", async () => {
  const source = `${doc('<span class="lead">Give it a function `f` of one argument, and', "it calls that.</span>")}\n`;
  expect((await scanned({ "a.js": source }, { comments: true })).findings).toEqual([]);
});
