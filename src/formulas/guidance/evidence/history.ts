import { groupEach, sumByGroup } from "../../../engine/portfolio/grouping.js";
import { sortedBy } from "../../../engine/records/cover-rows.js";
import { cellText } from "../../../tables/cells.js";
import type { ColumnFacts } from "./column-facts.js";

const LAGS = [1, 2, 3, 4, 5];
const FEWEST_CASES = 10;
const collator = new Intl.Collator("en", { numeric: true });

/** The share of `terms` that pass a test; NaN if they are too few to judge by. */
function shareOf(terms: readonly number[], test: (term: number) => boolean): number {
  let passed = 0;
  for (let index = 0; index < terms.length; index++) if (test(terms[index])) passed++;
  return terms.length < FEWEST_CASES ? NaN : passed / terms.length;
}

/** By row: a whole number that rises with the period. Dates count in years from the policyholder's first. */
function timesOf(period: ColumnFacts, days: Float64Array | undefined, holder: Int32Array): Int32Array {
  if (days) {
    const first = new Float64Array(holder.length).fill(Infinity);
    days.forEach((day, row) => day < first[holder[row]] && (first[holder[row]] = day));
    return Int32Array.from(days, (day, row) => (day - first[holder[row]] + 7) / 365.25);
  }
  const order = [...period.cells.keys()].sort((left, right) =>
    collator.compare(cellText(period.cells[left]), cellText(period.cells[right])),
  );
  const rank = new Int32Array(order.length);
  order.forEach((code, position) => (rank[code] = position));
  return period.codes.map((code) => rank[code]);
}

/** A table's rows as terms, one for each policyholder and period, in order of time. It finds columns that repeat earlier claims. */
export class Histories {
  private readonly termOf: Int32Array;
  /** By term: how many terms of its policyholder come before it. */
  private readonly seniority: number[] = [];
  private readonly renewals: number[] = [];
  private readonly splits = new Map<string, number[][]>();
  private last?: { column: ColumnFacts; levels: Float64Array };

  constructor(holder: Int32Array, period: ColumnFacts, days?: Float64Array) {
    const time = timesOf(period, days, holder);
    this.termOf = new Int32Array(holder.length);
    let before = -1;
    for (const row of sortedBy(groupEach(holder.length).groupOf, holder, time)) {
      if (holder[row] !== holder[before]) this.seniority.push(0);
      else if (time[row] !== time[before]) this.seniority.push(this.seniority.at(-1)! + 1);
      this.termOf[row] = this.seniority.length - 1;
      before = row;
    }
    this.seniority.forEach((earlier, term) => earlier > 0 && this.renewals.push(term));
  }

  get hasRenewals(): boolean {
    return this.renewals.length > 0;
  }

  /** True for a running total: it rises, and never falls. */
  onlyRises(column: ColumnFacts): boolean {
    const level = this.levels(column);
    const changes = this.renewals.filter((term) => level[term] !== level[term - 1]);
    return shareOf(changes, (term) => level[term] > level[term - 1]) > 0.99;
  }

  /** True for a lag, a sum over recent years, or a mark of a clean record: an earlier claim settles whether it is 0. */
  echoes(column: ColumnFacts, claims: ColumnFacts): boolean {
    const level = this.levels(column);
    const marks = [(term: number) => level[term] !== 0, (term: number) => level[term] === 0];
    const follows = (isMarked: (term: number) => boolean, lag: number): boolean => {
      const [after, otherwise] = this.split(claims, lag, lag);
      const misses = 1 - shareOf(after, isMarked);
      // A mark of high risk goes with this period's claims as well as with earlier ones. A record of claims does not.
      return (
        misses <= 0.05 &&
        shareOf(otherwise, isMarked) < 0.85 &&
        misses < (1 - shareOf(this.split(claims, 0, lag)[0], isMarked)) / 4
      );
    };
    return this.moves(level) && marks.some((isMarked) => LAGS.some((lag) => follows(isMarked, lag)));
  }

  /** True for a running total, a bonus-malus level or a count of claim-free years: a claim decides which way it moves. */
  stepsWith(column: ColumnFacts, claims: ColumnFacts): boolean {
    const level = this.levels(column);
    const steps = (direction: number, lag: number): boolean => {
      const hasStepped = (term: number): boolean => direction * (level[term] - level[term - 1]) > 0;
      const [withClaims, without] = this.split(claims, lag, 1);
      const after = shareOf(withClaims, hasStepped);
      return after > 0.3 && shareOf(without, hasStepped) < Math.max(after / 50, after - 0.7);
    };
    return this.moves(level) && [1, -1].some((direction) => [0, 1].some((lag) => steps(direction, lag)));
  }

  private moves(level: Float64Array): boolean {
    return shareOf(this.renewals, (term) => level[term] !== level[term - 1]) > 0.005;
  }

  /** The terms with at least `fewestBefore` earlier ones: those that had claims `lag` terms ago, and the others. */
  private split(claims: ColumnFacts, lag: number, fewestBefore: number): number[][] {
    const key = JSON.stringify([claims.header, lag, fewestBefore]);
    if (!this.splits.has(key)) {
      const counts = sumByGroup(
        claims.numbers.map((count) => count || 0),
        this.termOf,
        this.seniority.length,
      );
      const groups: number[][] = [[], []];
      for (const term of this.renewals)
        if (this.seniority[term] >= fewestBefore) groups[counts[term - lag] > 0 ? 0 : 1].push(term);
      this.splits.set(key, groups);
    }
    return this.splits.get(key)!;
  }

  /** By term: the column's greatest number. Text is 0 where it is the commonest, and otherwise 1. */
  private levels(column: ColumnFacts): Float64Array {
    if (this.last?.column === column) return this.last.levels;
    const { isNumeric, values, uses, codes } = column;
    const commonest = uses.reduce((best, count, code) => (count > uses[best] ? code : best), 0);
    const levelOf = values.map((value, code) =>
      isNumeric ? value || 0 : Number(code !== commonest && uses[code] > 0),
    );
    const levels = new Float64Array(this.seniority.length).fill(-Infinity);
    for (let row = 0; row < codes.length; row++)
      levels[this.termOf[row]] = Math.max(levels[this.termOf[row]], levelOf[codes[row]]);
    this.last = { column, levels };
    return levels;
  }
}
