import { groupEach, sumByGroup } from "../../../engine/portfolio/grouping.js";
import { sortedBy } from "../../../engine/records/cover-rows.js";
import { cellText } from "../../../tables/cells.js";
import { type ColumnFacts, shareOfRows } from "./column-facts.js";

const MOST_LAGS = 5;
const FEWEST_CASES = 10;
const collator = new Intl.Collator("en", { numeric: true });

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
  }

  get hasRenewals(): boolean {
    return this.seniority.includes(1);
  }

  /** True for a running total: it rises, and never falls. */
  onlyRises(column: ColumnFacts): boolean {
    const level = this.levels(column);
    const changes = this.among(
      1,
      (term) => level[term] !== level[term - 1],
      (term) => level[term] > level[term - 1],
    );
    return changes.count >= FEWEST_CASES && changes.share > 0.99;
  }

  /** True for a lag, a sum over recent years, or a mark of a clean record: an earlier claim settles whether it is 0. */
  echoes(column: ColumnFacts, claims: ColumnFacts): boolean {
    const [level, counts] = [this.levels(column), this.counts(claims)];
    if (!this.moves(level)) return false;
    return [(term: number) => level[term] !== 0, (term: number) => level[term] === 0].some((isMarked) => {
      for (let lag = 1; lag <= MOST_LAGS; lag++) {
        const after = (had: boolean, back = lag): { count: number; share: number } =>
          this.among(lag, (term) => counts[term - back] > 0 === had, isMarked);
        const { count, share } = after(true);
        // A mark of high risk goes with this period's claims as well as with earlier ones. A record of claims does not.
        if (
          count >= FEWEST_CASES &&
          share >= 0.95 &&
          after(false).share < 0.85 &&
          1 - share < (1 - after(true, 0).share) / 4
        )
          return true;
      }
      return false;
    });
  }

  /** True for a running total, a bonus-malus level or a count of claim-free years: a claim decides which way it moves. */
  stepsWith(column: ColumnFacts, claims: ColumnFacts): boolean {
    const [level, counts] = [this.levels(column), this.counts(claims)];
    if (!this.moves(level)) return false;
    return [1, -1].some((direction) =>
      [0, 1].some((lag) => {
        const [after, otherwise] = [true, false].map((had) =>
          this.among(
            1,
            (term) => counts[term - lag] > 0 === had,
            (term) => direction * (level[term] - level[term - 1]) > 0,
          ),
        );
        const isOnlyAfterClaims = after.share > 0.3 && otherwise.share < after.share / 50;
        return (
          Math.min(after.count, otherwise.count) >= FEWEST_CASES &&
          (isOnlyAfterClaims || after.share - otherwise.share > 0.7)
        );
      }),
    );
  }

  private among(
    fewestBefore: number,
    applies: (term: number) => boolean,
    test: (term: number) => boolean,
  ): { count: number; share: number } {
    return shareOfRows(this.seniority.length, (term) => this.seniority[term] >= fewestBefore && applies(term), test);
  }

  private moves(level: Float64Array): boolean {
    return (
      this.among(
        1,
        () => true,
        (term) => level[term] !== level[term - 1],
      ).share > 0.005
    );
  }

  private counts(claims: ColumnFacts): Float64Array {
    return sumByGroup(
      claims.numbers.map((count) => count || 0),
      this.termOf,
      this.seniority.length,
    );
  }

  /** By term: the column's greatest number. Text is 0 where it is the commonest, and otherwise 1. */
  private levels({ isNumeric, values, uses, codes }: ColumnFacts): Float64Array {
    const commonest = uses.reduce((best, count, code) => (count > uses[best] ? code : best), 0);
    const levelOf = values.map((value, code) =>
      isNumeric ? value || 0 : Number(code !== commonest && uses[code] > 0),
    );
    const levels = new Float64Array(this.seniority.length).fill(-Infinity);
    for (let row = 0; row < codes.length; row++)
      levels[this.termOf[row]] = Math.max(levels[this.termOf[row]], levelOf[codes[row]]);
    return levels;
  }
}
