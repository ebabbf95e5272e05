import { SYMBOLS, symbolsOf, tripleOf } from "../../src/lexicon/alphabet.js";
import * as edit from "../../src/lexicon/edit-costs.js";

type Pair = readonly [intended: string, typed: string];
type Cell = readonly [first: number, second: number, third: number];

/** The wider context counts for as many chances as would give this many slips. */
const PRIOR_SLIPS = 3;

const CELLS: Cell[] = Array.from({ length: edit.TABLE_SIZE }, (_unused, cell) => [
  Math.floor(cell / SYMBOLS ** 2),
  Math.floor(cell / SYMBOLS) % SYMBOLS,
  cell % SYMBOLS,
]);

/** Slips for each chance in every cell, smoothed from the widest grouping of cells to the narrowest. */
function rates(slips: Float64Array, chances: (cell: Cell) => number, groupings: ((cell: Cell) => number)[]): number[] {
  let rate = CELLS.map(() => 1e-5);
  for (const groupOf of [() => 0, ...groupings, (cell: Cell) => tripleOf(...cell)]) {
    const slipped = new Float64Array(edit.TABLE_SIZE);
    const had = new Float64Array(edit.TABLE_SIZE);
    for (const [at, cell] of CELLS.entries()) {
      slipped[groupOf(cell)] = (slipped[groupOf(cell)] ?? 0) + (slips[at] ?? 0);
      had[groupOf(cell)] = (had[groupOf(cell)] ?? 0) + chances(cell);
    }
    rate = CELLS.map((cell, at) => {
      const wider = rate[at] ?? 0;
      const worth = PRIOR_SLIPS / wider;
      return ((slipped[groupOf(cell)] ?? 0) + worth * wider) / ((had[groupOf(cell)] ?? 0) + worth);
    });
  }
  return rate;
}

function refit(model: edit.EditCosts, pairs: readonly Pair[]): edit.EditCosts {
  const slips = new Float64Array(model.costs.length);
  const triples = new Float64Array(edit.TABLE_SIZE);
  const doubles = new Float64Array(SYMBOLS ** 2);
  const two = (first: number, second: number): number => first * SYMBOLS + second;
  for (const [intended, typed] of pairs) {
    for (const cell of model.slips(intended, typed)) slips[cell] = (slips[cell] ?? 0) + 1;
    const symbols = symbolsOf(intended);
    for (let at = 1; at < symbols.length; at++) {
      const [before = 0, letter = 0, after] = symbols.slice(at - 1, at + 2);
      doubles[two(before, letter)] = (doubles[two(before, letter)] ?? 0) + 1;
      if (after === undefined) continue;
      triples[tripleOf(before, letter, after)] = (triples[tripleOf(before, letter, after)] ?? 0) + 1;
    }
  }
  const ofTriple = (cell: Cell): number => triples[tripleOf(...cell)] ?? 0;
  const ofDouble = ([first, second]: Cell): number => doubles[two(first, second)] ?? 0;
  const table = (offset: number): Float64Array => slips.subarray(offset, offset + edit.TABLE_SIZE);
  const lastTwo = ([, second, third]: Cell): number => two(second, third);
  const tables = [
    rates(table(edit.OMIT), ofTriple, [([a, b]) => (a === 0 ? 0 : a === b ? 1 : b + 2), ([a, b]) => two(a, b)]),
    rates(table(edit.INSERT), ofDouble, [
      ([a, b, c]) => (a === c ? 0 : b === c ? 1 : c + 2),
      ([a, b, c]) => (b === c ? two(c, 0) : two(a, c)),
    ]),
    rates(table(edit.SWAP), ofTriple, [lastTwo]),
    rates(table(edit.SUBSTITUTE_AFTER), ofDouble, [lastTwo]),
    rates(table(edit.SUBSTITUTE_BEFORE), ([after, letter]) => doubles[two(letter, after)] ?? 0, [lastTwo]),
  ];
  return new edit.EditCosts(Float32Array.from(tables.flat(), (rate) => -Math.log(rate)));
}

/** Aligns each misspelling with its correction, counts the slips, and aligns again by what was counted. */
export function learnEditCosts(pairs: readonly Pair[]): edit.EditCosts {
  const even = new edit.EditCosts(new Float32Array(edit.EDIT_TABLES.length * edit.TABLE_SIZE).fill(1));
  return refit(refit(even, pairs), pairs);
}
