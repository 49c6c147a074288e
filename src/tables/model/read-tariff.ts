import { InputError } from "../../engine/errors.js";
import type { Effect, Tariff } from "../../engine/regression/tariff.js";
import { cellText, matchKey } from "../cells.js";
import { includesName } from "../data/data-settings.js";
import { levelKey } from "../data/level-column.js";
import type { TermNames } from "../data/rating-terms.js";
import { settleOvertyping } from "../report/overtyping.js";
import { type Report, type ReportRow, rowsOf } from "../report/report.js";
import { shown } from "../wording.js";
import type { TariffSection } from "./tariff-lines.js";

function readEffect(row: ReportRow, isLevel: boolean): Effect {
  const relativity = row.optionalNumber("Relativity", { min: 0 });
  const [lower, upper] = ["Lower 95%", "Upper 95%"].map((column) => row.optionalNumber(column) || NaN);
  // A level with no claims has Relativity 0 and no interval; its Estimate is blank, which old builds of Excel pass as 0.
  const hadNoClaims = isLevel && Number.isNaN(lower) && (row.optionalNumber("Claims") ?? 0) === 0;
  const given = row.optionalNumber();
  const estimate = hadNoClaims && given === 0 && row.blanksAreZeros ? undefined : given;
  const known = { exposure: row.optionalNumber("Exposure"), claims: row.optionalNumber("Claims") };
  if (hadNoClaims && !relativity)
    return { ...known, status: estimate === undefined ? "no claims" : "fitted", estimate: estimate ?? -Infinity };
  if (relativity === 0) {
    throw new InputError(
      `${row.where} (${row.name}): a Relativity of 0 would give no premium. Enter a number above 0.`,
    );
  }
  const fitted = (Math.log(lower) + Math.log(upper)) / 2;
  return {
    ...known,
    status: "fitted",
    estimate: settleOvertyping(row, estimate, relativity && Math.log(relativity), fitted),
  };
}

/** The tariff in a section of a model table, with its terms in the order of `names`. Nothing if the section is empty. */
export function readTariff(report: Report, section: TariffSection, names: TermNames): Tariff | undefined {
  const rows = rowsOf(report, section);
  if (rows.length === 0) return undefined;
  const stray = rows.find(({ name }) => !includesName(["intercept", ...names.factors, ...names.numerics], name));
  if (stray)
    throw new InputError(
      `${stray.where}: ${shown(stray.name)} is not among the model's rating columns. Restore the table's settings, or refit.`,
    );
  const rowsNamed = (name: string): ReportRow[] => {
    const found = rows.filter((row) => matchKey(row.name) === matchKey(name));
    if (found.length === 0)
      throw new InputError(
        `model: the table has no ${section} row for ${shown(name)}. Select the whole table, or refit.`,
      );
    const keys = new Set<string>();
    const repeat = found.find(
      (row) => keys.size === keys.add(includesName(names.factors, name) ? levelKey(row.level) : "").size,
    );
    if (repeat) throw new InputError(`${repeat.where}: this row of ${shown(name)} repeats an earlier one. Keep one.`);
    return found;
  };
  const detail = (kind: string, name: string): number | undefined =>
    rowsOf(report, "detail", kind)
      .find((row) => matchKey(row.level) === matchKey(name))
      ?.optionalNumber();
  return {
    intercept: readEffect(rowsNamed("intercept")[0], false),
    factors: names.factors.map((name) => ({
      name,
      levels: rowsNamed(name).map((row) => ({
        label: cellText(row.level),
        key: levelKey(row.level),
        ...readEffect(row, true),
      })),
    })),
    numerics: names.numerics.map((name) => ({
      name,
      mean: detail("mean", name),
      deviation: detail("deviation", name),
      ...readEffect(rowsNamed(name)[0], false),
    })),
  };
}
