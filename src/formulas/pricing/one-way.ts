import { InputError } from "../../engine/errors.js";
import { sum } from "../../engine/numerics/linear-algebra.js";
import { sumByGroup } from "../../engine/portfolio/grouping.js";
import { product } from "../../engine/portfolio/portfolio.js";
import { readCell } from "../../tables/arguments.js";
import { type Argument, cellText, numberOrBlank, type Table } from "../../tables/cells.js";
import { levelCell } from "../../tables/model/tariff-lines.js";
import { observedRows } from "./observed-rows.js";
import { levelsOf, termRelativities } from "./one-way-levels.js";
import { planPricing } from "./pricing-plan.js";

/**
 * Pinquet, section 1.3: a level's relative severity is its observed frequency over the portfolio's, and its standardized
 * coefficient is its relativity over the mean relativity, weighted by exposure.
 */
export function ONEWAY(model: Argument, data: Argument, column: Argument, costs?: Argument): Table {
  const plan = planPricing(model, null);
  const name = cellText(readCell(column, "column"));
  if (name === "") throw new InputError("column is missing. Give the header of the column to break the rows down by.");
  const observed = observedRows(plan, data, costs, [name]);
  const { labels, codes } = levelsOf(observed, name);
  const byLevel = (values: Float64Array): Float64Array => sumByGroup(values, codes, labels.length);
  const [exposure, claims, premium] = [observed.exposure, observed.claims, observed.premium].map(byLevel);
  const tariff = observed.priced.tariffs.get("term");
  const relativities = tariff && termRelativities(tariff, name, observed.rows);
  const weighted = relativities && byLevel(product(relativities, observed.exposure));
  const relative = (totals: Float64Array | undefined, level: number): number =>
    totals ? totals[level] / exposure[level] / (sum(totals) / sum(exposure)) : NaN;

  const levels = [...labels.keys()].filter((level) => exposure[level] > 0);
  return [
    [
      "Level",
      "Exposure",
      "Claims",
      "Observed frequency",
      "Fitted frequency",
      "Relative severity",
      "Standardized coefficient",
      "Note",
    ],
    ...levels.map((level, index) => [
      levelCell(labels[level]),
      ...[
        exposure[level],
        claims[level],
        claims[level] / exposure[level],
        premium[level] / exposure[level],
        relative(claims, level),
        relative(weighted, level),
      ].map(numberOrBlank),
      index === 0 ? observed.notes.join(" ") : "",
    ]),
  ];
}
