import type { Note } from "../../engine/notes.js";
import { isFactor } from "../../engine/portfolio/portfolio.js";
import { matchKey } from "../cells.js";
import type { FittedExposure } from "../data/doubts/exposure-unit.js";
import { doubtRowsToPrice } from "../data/doubts/index.js";
import type { Reading } from "../data/read-portfolio.js";
import { rowsOf } from "../report/report.js";
import type { ReportLine } from "../report/write-report.js";
import { termsOf } from "../terms/index.js";
import { checkDigits, type Reach } from "./lost-digits.js";
import type { StoredModel } from "./stored-model.js";

const EXPOSURE_IN_YEAR = "exposure in a year";

/** What pricing must know of the doubts of a fit. */
export function doubtLines(notes: readonly Note[]): ReportLine[] {
  return notes
    .filter(({ code }) => code === "doubt/exposure-unit")
    .map(({ facts }) => ({
      section: "detail",
      name: EXPOSURE_IN_YEAR,
      estimate: Number(facts.inYear),
      note: "Prices carry a note on it. Clear the figure if the exposure was in years",
    }));
}

function fittedExposureOf({ report }: StoredModel): FittedExposure {
  const figure = (section: string, name: string, column?: string): number =>
    Number(rowsOf(report, section, name)[0]?.cell(column) || NaN);
  return {
    inYear: figure("detail", EXPOSURE_IN_YEAR),
    meanByRow: figure("term", "intercept", "Exposure") / figure("statistic", "rows used"),
  };
}

/** The largest value of a slope's column among the rows to price. */
function reachIn({ settings, portfolio }: Reading): Reach {
  return ({ section, name }) => {
    const terms = termsOf(settings);
    const spec = (section === "cost" ? terms.cost : terms.term).find((each) => matchKey(each.name) === matchKey(name));
    const [column] = spec ? terms.columnsOf(spec, portfolio.columns) : [];
    if (!column || isFactor(column)) return 1;
    let largest = 0;
    for (const value of column.values) if (Math.abs(value) > largest) largest = Math.abs(value);
    return largest;
  };
}

const known = new WeakMap<StoredModel, FittedExposure>();

/** Notes in the reading's ledger what is doubtful in pricing its rows with this model. */
export function doubtPricing(stored: StoredModel, reading: Reading): void {
  if (!known.has(stored)) known.set(stored, fittedExposureOf(stored));
  doubtRowsToPrice(reading, known.get(stored)!);
  const brief = checkDigits(stored.report, reachIn(reading));
  if (brief) reading.ledger.doubt({ ...brief, text: `${brief.text}.` }, { brief, isAt: () => true });
}
