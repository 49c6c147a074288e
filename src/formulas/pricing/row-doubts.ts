import { type Note, noteOf } from "../../engine/notes.js";
import type { RatingColumn } from "../../engine/portfolio/portfolio.js";
import { fillRates, type Tariff } from "../../engine/regression/tariff.js";
import type { AppliedTerm } from "../../engine/terms/term.js";
import { counted, listed } from "../../tables/wording.js";

/** A note on a row's price, if it deserves one. */
export type RateNote = (row: number) => Note | undefined;

/** The alias check is of the order of 1 for a mix that the fit never saw, and otherwise 0 but for rounding. */
const ROUNDING = 1e-3;

/** Where effects were dropped as aliased, a mix of values that the fit never saw gets an arbitrary price. */
export function unseenMixes(
  { aliasCheck }: Tariff,
  terms: readonly AppliedTerm[],
  columnsOf: (term: string) => RatingColumn[],
  size: number,
): RateNote[] {
  if (!aliasCheck) return [];
  const involved = aliasCheck.terms.map((term) => term.on(columnsOf(term.name), 0));
  const columns = involved.map(({ name }) => name);
  const check = fillRates(new Float64Array(size), aliasCheck.intercept, involved);
  const text = `${listed(columns, "and")}: the fit never saw these values together, and could not tell their effects apart`;
  const note = noteOf("price/unseen-mix", text, { column: listed(columns, "and") });
  const hasStandIn = (row: number): boolean => terms.some(({ name, gapAt }) => columns.includes(name) && gapAt?.(row));
  return [(row) => (Math.abs(check[row] - 1) > ROUNDING && !hasStandIn(row) ? note : undefined)];
}

const NONE: readonly Note[] = [];

/** The notes on one row, without the repeats of a column that rates in two tariffs. */
export function doubtsAt(doubts: readonly RateNote[], row: number): readonly Note[] {
  let notes = NONE;
  for (let index = 0; index < doubts.length; index++) {
    const note = doubts[index](row);
    if (note && !notes.some(({ code, facts }) => code === note.code && facts.column === note.facts.column))
      notes = [...notes, note];
  }
  return notes;
}

/** One note for each kind of doubt and column, with its number of rows and the first of them. -1 stands for no row. */
export function summariseDoubts(doubts: readonly RateNote[], rows: Int32Array): Note[] {
  const found = new Map<string, { first: Note; count: number }>();
  for (let at = 0; doubts.length > 0 && at < rows.length; at++) {
    for (const first of rows[at] < 0 ? NONE : doubtsAt(doubts, rows[at])) {
      const key = `${first.code} ${first.facts.column}`;
      const known = found.get(key);
      if (known) known.count++;
      else found.set(key, { first, count: 1 });
    }
  }
  return [...found.values()].map(({ first: { code, text, facts }, count }) =>
    noteOf(code, `${text}.${count > 1 ? ` The column Note marks ${counted(count, "such row")}.` : ""}`, {
      ...facts,
      count,
    }),
  );
}
