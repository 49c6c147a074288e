import { isBlank } from "../cells.js";
import { typedNumber } from "../number-text.js";
import { mayBeEqual } from "../report/overtyping.js";
import type { Report, ReportRow } from "../report/report.js";
import { type Digits, digitsOf, figureOf, finerOf, keepsAll, logOf } from "../report/rounding.js";

/** How finely a model's columns are written, for those that were rounded as a whole. */
export interface KeptDigits {
  estimate?: Digits;
  relativity?: Digits;
  interval?: Digits;
  /** For a level's Relativity, which may have been rounded on purpose. */
  levelRelativity?: Digits;
}

interface Pair {
  estimate: number;
  relativity: number;
}

/** Nobody types a whole column to three decimals; to two, as for a printed tariff, somebody may. */
const LEAST_DECIMALS_LOST = 3;

export function effectRows({ rows }: Report): ReportRow[] {
  return rows.filter(({ section }) => section === "term" || section === "cost");
}

function numberIn(row: ReportRow, column: string): number {
  const cell = row.cell(column);
  return typeof cell === "number" ? cell : isBlank(cell) ? NaN : typedNumber(String(cell));
}

function agreesAt({ estimate, relativity }: Pair, digits: (column: keyof Pair) => Digits | undefined): boolean {
  const ofRelativity = figureOf(relativity, digits("relativity"));
  if (relativity === 0 && ofRelativity.slack === 0) return false;
  return mayBeEqual(figureOf(estimate, digits("estimate")), logOf(ofRelativity));
}

/**
 * One short figure was typed; a column of them, each the rounding of its neighbour, has lost digits. Rows whose two
 * figures disagree were overtyped, and show nothing.
 */
function findDigits(report: Report): KeptDigits {
  const effects = effectRows(report);
  const lossOf = (digits: Digits): Digits | undefined => (keepsAll(digits) ? undefined : digits);
  const ends = effects
    .filter((row) => !isBlank(row.cell("Std. error")) || row.blanksAreZeros)
    .flatMap((row) => [numberIn(row, "Lower 95%"), numberIn(row, "Upper 95%")])
    .filter((end) => end >= 0);
  const interval = ends.some((end) => end !== 1) ? lossOf(digitsOf(ends)) : undefined;
  const pairs = effects
    .map((row) => ({ estimate: numberIn(row, "Estimate"), relativity: numberIn(row, "Relativity") }))
    .filter((pair) => pair.relativity >= 0 && Number.isFinite(pair.estimate))
    .filter((pair) => agreesAt(pair, (column) => digitsOf([pair[column]])));
  const shown = {
    estimate: lossOf(digitsOf(pairs.map(({ estimate }) => estimate))),
    relativity: lossOf(digitsOf(pairs.map(({ relativity }) => relativity))),
  };
  const lossy = pairs.filter((pair) => agreesAt(pair, (column) => shown[column]) && !agreesAt(pair, () => undefined));
  if (!interval && lossy.length < (shown.estimate && shown.relativity ? 1 : 2)) return {};
  // A column with fewer decimals than this, and than the interval, was typed.
  const from = (decimals: number, digits?: Digits): Digits | undefined =>
    digits && (digits.decimals >= decimals ? digits : interval && finerOf(digits, interval));
  return {
    interval,
    estimate: from(LEAST_DECIMALS_LOST - 1, shown.estimate),
    relativity: from(LEAST_DECIMALS_LOST - 1, shown.relativity),
    levelRelativity: from(LEAST_DECIMALS_LOST, shown.relativity),
  };
}

const known = new WeakMap<Report, KeptDigits>();

export function keptDigits(report: Report): KeptDigits {
  if (!known.has(report)) known.set(report, findDigits(report));
  return known.get(report)!;
}
