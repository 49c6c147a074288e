import { InputError } from "../../engine/errors.js";
import type { Tariff } from "../../engine/regression/tariff.js";
import type { Effect, FittedTerm } from "../../engine/terms/term.js";
import { cellText, matchKey } from "../cells.js";
import { levelKey } from "../data/level-column.js";
import { type Report, type ReportRow, rowsOf } from "../report/report.js";
import type { TariffSection } from "../terms/sections.js";
import type { StoredTerm, TermSpec } from "../terms/term-kind.js";
import { shown } from "../wording.js";
import { readEffect } from "./read-effect.js";
import { aliasFigure, detailName, ROW_COUNT } from "./term-details.js";

function checkNoRepeat(rows: readonly ReportRow[], keyOf: (row: ReportRow) => string): void {
  const keys = new Set<string>();
  const repeat = rows.find((row) => keys.size === keys.add(keyOf(row)).size);
  if (repeat)
    throw new InputError(`${repeat.where}: this row of ${shown(repeat.name)} repeats an earlier one. Keep one.`);
}

const levelIn = ({ level }: ReportRow): Effect["level"] => ({ label: cellText(level), key: levelKey(level) });

function storedTerm(report: Report, section: TariffSection, name: string): StoredTerm {
  const rows = rowsOf(report, section, name);
  if (rows.length === 0)
    throw new InputError(
      `model: the table has no ${section} row for ${shown(name)}. Select the whole table, or refit.`,
    );
  const detail: StoredTerm["detail"] = (figure) =>
    rowsOf(report, "detail", detailName(section, figure))
      .find((row) => matchKey(row.level) === matchKey(name))
      ?.optionalNumber();
  return {
    levels: () => {
      checkNoRepeat(rows, ({ level }) => levelKey(level));
      return rows.map((row) => ({ level: levelIn(row), ...readEffect(report, row, true) }));
    },
    slope: () => {
      checkNoRepeat(rows, () => "");
      return readEffect(report, rows[0], false);
    },
    detail,
  };
}

/** A curve, a shrunk factor or an interaction would price on without a row that was lost. */
function checkWhole({ name, isPenalised, effects }: FittedTerm, { detail }: StoredTerm): void {
  if (!isPenalised || effects.length >= (detail(ROW_COUNT) ?? Infinity)) return;
  throw new InputError(
    `model: the table has lost rows that belong to ${shown(name)}. Select the whole table, or refit. To switch a level off, overtype its Relativity with 1.`,
  );
}

/** The check's effects are 0 but for those that the table lists. */
function readAliasCheck(report: Report, section: TariffSection, specs: readonly TermSpec[]): Tariff | undefined {
  const rowsFor = (name: string): ReportRow[] => rowsOf(report, "detail", detailName(section, aliasFigure(name)));
  const effectOf = (row?: ReportRow): Effect => ({ status: "fitted", estimate: row?.optionalNumber() ?? 0 });
  const terms = specs
    .filter(({ name }) => rowsFor(name).length > 0)
    .map(({ name, read }) =>
      read({
        levels: () => rowsFor(name).map((row) => ({ level: levelIn(row), ...effectOf(row) })),
        slope: () => effectOf(rowsFor(name)[0]),
        detail: () => undefined,
      }),
    );
  return terms.length > 0 ? { intercept: effectOf(rowsFor("intercept")[0]), terms } : undefined;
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
    terms: specs.map((spec) => {
      const stored = storedTerm(report, section, spec.name);
      const term = spec.read(stored);
      checkWhole(term, stored);
      return term;
    }),
    aliasCheck: readAliasCheck(report, section, specs),
  };
}
