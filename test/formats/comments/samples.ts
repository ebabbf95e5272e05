// In a sample, YES stands where a typo must be fixed, and NO where the same typo must stay.

import { applyEdits } from "../../../src/text/apply.js";
import { fixesOf, scanned } from "../../scan/memory-source.js";

const [WRONG, RIGHT] = ["Each station has a seperate file", "Each station has a separate file"];
/** Other words, since a comment that repeats one of the code's strings is held back. */
export const KEPT = "We keep a seperate clock for them";

export const withTypos = (sample: string): string => sample.replace(/\bYES\b/g, WRONG).replace(/\bNO\b/g, KEPT);
export const mended = (sample: string): string => sample.replace(/\bYES\b/g, RIGHT).replace(/\bNO\b/g, KEPT);

/** A file after `scan --write --comments`. */
export async function written(path: string, text: string): Promise<string> {
  const result = await scanned({ [path]: text }, { comments: true });
  const edits = fixesOf(result).map(({ edit }: { edit: Parameters<typeof applyEdits>[1][number] }) => edit);
  return applyEdits(Buffer.from(text), edits).toString();
}

/** By path: each language's comments, and what only looks like one. Every element is whole lines of valid code. */
export const LANGUAGE_SAMPLES: Record<string, string[]> = {
  "a.py": [
    "# YES.",
    'a = "# NO"  # YES.',
    "b = '''\n# NO\n'''",
    'def f(\n    x,\n):  # note\n    r"""YES."""\n    """NO."""',
    "class A:\n    '''YES.\n\n    YES.\n    '''",
    'if a:\n    """NO."""',
    'def g():\n    f"""NO."""',
    'def h():\n    """NO {}.""".format(1)',
    'c = {\n    1:\n        """NO."""\n}',
    "d = 'it\\'s \\\n# NO'",
  ],
  "a.js": [
    "/* YES. */",
    'a = "// NO"; // YES.',
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it is a sample of code
    "b = `// NO ${c /* YES. */ + `/* NO */`} // NO`;",
    "d = /[//] NO/; // YES.",
    'e = /"/; // YES.',
    "f = g / 2; // YES / 2.",
  ],
  "a.jsx": ['a = <p title="// NO">It\'s // NO {/* YES. */}<b>/* NO */</b></p>; // YES.', "b = c < d; // YES."],
  "a.ts": ["const a = <string>b; // YES.", "const c = d! / 2; // YES / 2.", "const e = '/* NO */';"],
  "a.tsx": ["const f = <T,>(x: T) => x; // YES.", "const g = <>\n// NO\n</>; // YES."],
  "a.go": ["// YES.", "var a = `\n// NO\\`", "var b = '\"' // YES.", 'var c = "/* NO */" /* YES. */'],
  "a.rs": [
    "/* a /* b */ YES. */",
    "fn f<'a>(x: &'a str) {} // YES.",
    'const A: &str = r#"" // NO "#; // YES.',
    'const B: &str = "\n// NO";',
    "const C: char = '\"'; // YES.",
  ],
  "A.java": ['class A { String a = """\n  // NO "\n  """; } // YES.', "class B { char b = '\"'; } /** YES. */"],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is a sample of code
  "a.kt": ['val a = """\n// NO\n"""\n// YES.', 'val b = "${f("// NO")}" // YES.', "/* a /* b */ YES. */"],
  "a.swift": ['let a = #"" // NO"# // YES.', 'let b = "\\(f("// NO"))" // YES.', 'let c = """\n// NO\n"""', "/// YES."],
  "a.c": [
    "/* YES. */",
    'char *a = "\\\n// NO"; // YES.',
    "#define B 1 // YES.",
    "#define C(x) do { /* YES. */ \\\n  x; } while (0)",
    "FOR_EACH(a, int b) API void f(void) UNUSED; /* YES. */",
    "// NO \\\nNO",
  ],
  "a.cpp": ['auto a = R"x()" // NO\n)x"; // YES.', "int b = 1'000; // YES."],
  "a.cs": ['var a = @"\\"" // NO\n"; // YES.', 'var b = """\n// NO\n""";', 'var c = $"{F("// NO")}"; // YES.'],
  "a.rb": [
    'a = "#{f("# NO")}" # YES.',
    "b = f(<<~A, <<~B) # YES.\n  # NO\nA\n  # NO\nB",
    "c = %w[[a] # NO] # YES.",
    "d = /# NO/ # YES.",
    "e = f / 2 # YES / 2.",
    "=begin\nYES.\n=end",
    "__END__\n# NO",
  ],
  "a.php": ["// NO\n<?php\n# YES.", "$a = <<<A\n// NO\nA;", "#[B('// NO')]\nfunction f() {} // YES. ?><p> // NO"],
  "a.sh": [
    "# YES.",
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it is a sample of code
    "echo $# ${a#b} a#NO # YES.",
    "cat <<-'A' # YES.\n\t# NO\n\tA",
    "awk '\n# NO\n'",
    'a="$(b "# NO")" # YES.',
    "c=$((1 << d)) # YES.",
  ],
  "a.yml": [
    "a: it's # YES.",
    'b: "c # NO"',
    "d: | # YES.\n  # NO\n\n  # NO",
    "e:\n  - f: >-\n      # NO\n    # YES.\n    g: h#NO",
    "i: {{ .Values.j }} # YES.",
  ],
  "a.toml": ['a = "# NO" # YES.', "b = '''\n# NO\n'''", "c = 'd\\' # YES."],
};

export function fileOf(path: string, elements: readonly string[]): string {
  return `${path.endsWith(".go") ? "package a\n\n" : ""}${elements.join("\n\n")}\n`;
}
