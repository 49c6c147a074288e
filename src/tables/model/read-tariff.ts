import { InputError } from "../../engine/errors.js";
import type { Tariff } from "../../engine/regression/tariff.js";
import { cellText, matchKey } from "../cells.js";
import { levelKey } from "../data/level-column.js";
import { type Report, type ReportRow, rowsOf } from "../report/report.js";
import type { TariffSection } from "../terms/index.js";
import type { StoredTerm, TermSpec } from "../terms/term-kind.js";
import { shown } from "../wording.js";
import { readEffect } from "./read-effect.js";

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
        ...readEffect(report, row, true),
      }));
    },
    slope: () => {
      checkNoRepeat(rows, () => "");
      return readEffect(report, rows[0], false);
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
