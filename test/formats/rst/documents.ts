import type { Random } from "../../support/random.js";

/** Finds the made-up words of a document. No two are alike. */
export const WORD = /\bzq[a-z]+\b/g;

const indented = (lines: string[], by: number): string[] => lines.map((line) => line && " ".repeat(by) + line);
const marked = (marker: string, [first = "", ...rest]: string[], by = marker.length): string[] => [
  marker + first,
  ...indented(rest, by),
];
const widthOf = (line: string): number => line.length + (line.match(/[日本]/g)?.length ?? 0);
const padded = (line: string, width: number): string => line + " ".repeat(width - widthOf(line));

/** Writes well-formed reStructuredText at random. */
export class Writer {
  private words = 0;

  constructor(private readonly random: Random) {}

  document(): string {
    const hasOverlines = this.random.chance(0.3);
    const lines = this.some(2, () => [...this.title(hasOverlines), "", ...this.body(2), ""]).flat();
    return lines.join(this.random.chance(0.2) ? "\r\n" : "\n");
  }

  private some<T>(most: number, make: () => T): T[] {
    return Array.from({ length: 1 + this.random.below(most) }, make);
  }

  private word(): string {
    return `zq${String(this.words++).replace(/\d/g, (digit) => "abcdefghij".charAt(Number(digit)))}kk`;
  }

  private line(): string {
    const inline = (): string => {
      const [a, b] = [this.word(), this.word()];
      return this.random.pick([
        ...[a, `${a}, ${b}`, `*${a}*`, `**${a} ${b}**`, `(${a})`, `日本 ${a}`, `\`${a} ${b} <https://example.org/>\`_`],
        ...[
          `\`\`${a} *${b}\`\``,
          `\`\`${a}\` ${b}\`\``,
          `\`${a} ${b}\``,
          `:code:\`${a}\``,
          `\`${a}\`:math:`,
          `\\* ${a}`,
        ],
      ]);
    };
    return [this.word(), ...this.some(2, inline)].join(" ");
  }

  private title(hasOverline: boolean): string[] {
    const line = this.line();
    const rule = "=".repeat(widthOf(line) + this.random.pick([0, 0, 1, 5]));
    return hasOverline ? [rule, line, rule] : [line, rule];
  }

  private body(depth: number): string[] {
    return [this.line(), ...this.some(2, () => ["", this.line(), "", ...this.block(depth)]).flat()];
  }

  private grid(cell: () => string[]): string[] {
    const rows = this.some(2, () => [cell(), cell()]);
    const spare = this.random.below(4);
    const widths = [0, 1].map((at) => spare + Math.max(...rows.flatMap((row) => row[at] ?? []).map(widthOf)));
    const border = `+${widths.map((width) => "-".repeat(width + 2)).join("+")}+`;
    const linesOf = (row: string[][]): string[] =>
      Array.from(
        { length: Math.max(...row.map(({ length }) => length)) },
        (_, line) => `| ${widths.map((width, at) => padded(row[at]?.[line] ?? "", width)).join(" | ")} |`,
      );
    const spanning = `| ${padded(this.word(), border.length - 4)} |`;
    return [border, spanning, border.replaceAll("-", "="), ...rows.flatMap((row) => [...linesOf(row), border])];
  }

  private simple(): string[] {
    const rows = this.some(3, () => [this.line(), this.line()] as const);
    const width = this.random.below(4) + Math.max(...rows.map(([first]) => widthOf(first)));
    const border = `${"=".repeat(width)}  ====`;
    return [border, ...rows.map(([first, second]) => `${padded(first, width)}  ${second}`), border];
  }

  private block(depth: number): string[] {
    const lines = (): string[] => this.some(2, () => this.line());
    const body = (): string[] => (depth > 0 ? this.body(depth - 1) : lines());
    const code = (): string[] => indented([...lines(), "", ...lines()], 3);
    return this.random.pick<() => string[]>([
      lines,
      () => [...marked("- ", body()), ...marked("- ", lines())],
      () => [...marked("1. ", body()), ...marked("2. ", lines())],
      () => [this.line(), ...indented(body(), 4)],
      () => marked(`:${this.word()}: `, body(), 2),
      () => marked(`-a, --${this.word()}  `, body(), 4),
      () => marked(".. [#] ", body(), 3),
      () => lines().map((line) => `| ${line}`),
      () => indented(body(), 2),
      () => [`${this.line()} ${this.word()}::`, "", ...code()],
      () => ["::", "", ...lines().map((line) => `> ${line}`)],
      () => [`>>> ${this.line()}`, ...lines()],
      () => [".. code:: python", "", ...code()],
      () => [`.. ${this.word()}`, ...code()],
      () => marked(".. note:: ", body(), 3),
      () => [`.. admonition:: ${this.line()}`, `   :class: ${this.word()}`, "", ...indented(body(), 3)],
      () => [".. list-table::", "", ...marked("   * - ", body()), ...marked("     - ", lines())],
      () => this.grid(() => [this.line()]),
      () => this.grid(body),
      () => this.simple(),
    ])();
  }
}
