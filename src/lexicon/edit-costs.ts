import { SYMBOLS, symbolsOf, tripleOf } from "./alphabet.js";

/**
 * The tables of costs, each indexed by three symbols of the intended word or the slip:
 * omit (before, letter, after), insert (before, after, typed), swap (before, first, second),
 * and substitute, as the mean of (before, letter, typed) and (after, letter, typed).
 */
export const EDIT_TABLES = ["omit", "insert", "swap", "substituteAfter", "substituteBefore"] as const;
export const TABLE_SIZE = SYMBOLS ** 3;
export const [OMIT, INSERT, SWAP, SUBSTITUTE_AFTER, SUBSTITUTE_BEFORE] = EDIT_TABLES.map(
  (_name, index) => index * TABLE_SIZE,
) as [number, number, number, number, number];

const WIDTH = 64;
const BAND = 3;
const IMPOSSIBLE = 1000;
const grid = new Float32Array(WIDTH * WIDTH);

/** How unlikely each slip of the fingers or of memory is, in nats. */
export class EditCosts {
  constructor(readonly costs: Float32Array) {}

  /** The cost of the likeliest way to type `typed` when meaning `intended`. */
  cost(intended: string, typed: string): number {
    const fits = Math.max(intended.length, typed.length) < WIDTH - 1;
    if (!fits || Math.abs(intended.length - typed.length) > BAND) return IMPOSSIBLE;
    this.fill(symbolsOf(intended), symbolsOf(typed));
    return grid[intended.length * WIDTH + typed.length] as number;
  }

  /** The cells of the tables that the likeliest way goes through. */
  slips(intended: string, typed: string): number[] {
    if (this.cost(intended, typed) >= IMPOSSIBLE) return [];
    const meant = symbolsOf(intended);
    const got = symbolsOf(typed);
    const cells: number[] = [];
    for (let i = intended.length, j = typed.length; i > 0 || j > 0; ) {
      const [before, letter, after] = [meant[i - 1] ?? 0, meant[i] ?? 0, meant[i + 1] ?? 0];
      const key = got[j] ?? 0;
      const came = (rows: number, columns: number, through: number[]): boolean => {
        if (i < rows || j < columns || Math.abs(i - rows - j + columns) > BAND) return false;
        const step = through.reduce((sum, cell) => sum + (this.costs[cell] as number) / through.length, 0);
        const from = grid[(i - rows) * WIDTH + j - columns] as number;
        if (Math.abs(from + step - (grid[i * WIDTH + j] as number)) > 1e-3) return false;
        cells.push(...through);
        i -= rows;
        j -= columns;
        return true;
      };
      const isSwap = letter === got[j - 1] && before === key;
      const found =
        came(1, 0, [OMIT + tripleOf(before, letter, after)]) ||
        came(0, 1, [INSERT + tripleOf(letter, after, key)]) ||
        (letter === key && came(1, 1, [])) ||
        (isSwap && came(2, 2, [SWAP + tripleOf(meant[i - 2] ?? 0, before, letter)])) ||
        came(1, 1, [
          SUBSTITUTE_AFTER + tripleOf(before, letter, key),
          SUBSTITUTE_BEFORE + tripleOf(after, letter, key),
        ]);
      if (!found) throw new Error(`no alignment of "${intended}" with "${typed}"`);
    }
    return cells;
  }

  private fill(meant: readonly number[], got: readonly number[]): void {
    const { costs } = this;
    for (let i = 0; i < meant.length - 1; i++) {
      const before = i > 0 ? (meant[i - 1] as number) : 0;
      const letter = meant[i] as number;
      const after = meant[i + 1] as number;
      const omit = costs[OMIT + tripleOf(before, letter, after)] as number;
      for (let j = Math.max(0, i - BAND); j < got.length - 1 && j <= i + BAND; j++) {
        const at = i * WIDTH + j;
        const key = got[j] as number;
        let best = at === 0 ? 0 : IMPOSSIBLE;
        if (i > 0 && j < i + BAND) best = (grid[at - WIDTH] as number) + omit;
        if (j > 0 && j > i - BAND) {
          best = Math.min(best, (grid[at - 1] as number) + (costs[INSERT + tripleOf(letter, after, key)] as number));
        }
        if (i > 0 && j > 0) {
          const substitute =
            letter === key
              ? 0
              : (costs[SUBSTITUTE_AFTER + tripleOf(before, letter, key)] as number) +
                (costs[SUBSTITUTE_BEFORE + tripleOf(after, letter, key)] as number);
          best = Math.min(best, (grid[at - WIDTH - 1] as number) + substitute / 2);
        }
        if (i > 1 && j > 1 && before === key && letter === got[j - 1]) {
          const swap = costs[SWAP + tripleOf(meant[i - 2] as number, before, letter)] as number;
          best = Math.min(best, (grid[at - 2 * WIDTH - 2] as number) + swap);
        }
        grid[at] = best;
      }
    }
  }
}
