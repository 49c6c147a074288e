import { InputError } from "../../engine/errors.js";
import type { Tariff } from "../../engine/regression/tariff.js";
import type { Effect } from "../../engine/terms/term.js";
import { cellText, matchKey } from "../cells.js";
import { levelKey } from "../data/level-column.js";
import { settleOvertyping } from "../report/overtyping.js";
import { type Report, type ReportRow, rowsOf } from "../report/report.js";
import type { TariffSection } from "../terms/index.js";
import type { StoredTerm, TermSpec } from "../terms/term-kind.js";
import { shown } from "../wording.js";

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

function checkNoRepeat(rows: readonly ReportRow[], keyOf: (row: ReportRow) => string): void {
  const keys = new Set<string>();
  const repeat = rows.find((row) => keys.size === keys.add(keyOf(row)).size);
  if (repeat)
    throw new InputError(`${repeat.where}: this row of ${shown(repeat.name)} repeats an earlier one. Keep one.`);
}

function storedTerm(report: Report, section: TariffSection, name: string): StoredTerm {
  const rows = rowsOf(report, section, name);
  if (rows.length === 0)
    throw new InputError(
      `model: the table has no ${section} row for ${shown(name)}. Select the whole table, or refit.`,
    );
  return {
    levels: () => {
      checkNoRepeat(rows, ({ level }) => levelKey(level));
      return rows.map((row) => ({
        level: { label: cellText(row.level), key: levelKey(row.level) },
        ...readEffect(row, true),
      }));
    },
    slope: () => {
      checkNoRepeat(rows, () => "");
      return readEffect(rows[0], false);
    },
    detail: (kind) =>
      rowsOf(report, "detail", kind)
        .find((row) => matchKey(row.level) === matchKey(name))
        ?.optionalNumber(),
  };
}

/** The tariff in a section of a model table, with its terms in the order of `specs`. Nothing if the section is empty. */
export function readTariff(report: Report, section: TariffSection, specs: readonly TermSpec[]): Tariff | undefined {
  const rows = rowsOf(report, section);
  if (rows.length === 0) return undefined;
  const keys = new Set(["intercept", ...specs.map(({ name }) => matchKey(name))]);
  const stray = rows.find(({ name }) => !keys.has(matchKey(name)));
  if (stray) {
    throw new InputError(
      `${stray.where}: ${shown(stray.name)} is not among the model's rating columns. Restore the table's settings, or refit.`,
    );
  }
  return {
    intercept: storedTerm(report, section, "intercept").slope(),
    terms: specs.map((spec) => spec.read(storedTerm(report, section, spec.name))),
  };
}
