import { InputError } from "../../engine/errors.js";
import type { Tariff } from "../../engine/regression/tariff.js";
import type { NumberRule } from "../arguments.js";
import { type Argument, type Cell, isBlank, matchKey } from "../cells.js";
import { cachedByCells } from "../recent-cache.js";
import { readReport, type Report, rowsOf } from "../report/report.js";
import { Settings } from "../settings.js";
import { termsOf } from "../terms/index.js";
import { checkDigits, fittedReach } from "./lost-digits.js";
import { readTariff } from "./read-tariff.js";

/** A model table, read back from cells. */
export interface StoredModel {
  name: string;
  settings: Settings;
  report: Report;
  /** The frequency tariff, which a model of cost alone lacks. */
  tariff?: Tariff;
  costTariff?: Tariff;
}

function parse(argument: Argument): StoredModel {
  const report = readReport(argument, "model", "model");
  const given = rowsOf(report, "setting").filter((row) => !isBlank(row.cell()));
  const settings = new Settings(new Map(given.map((row): [string, Cell[]] => [matchKey(row.name), [row.cell()]])));
  const name = settings.text("model");
  if (name === undefined)
    throw new InputError("model: the table has no setting row for model. Select the whole table, or refit.");
  checkDigits(report, fittedReach(report));
  return {
    name: matchKey(name),
    settings,
    report,
    tariff: readTariff(report, "term", termsOf(settings).term),
    costTariff: readTariff(report, "cost", termsOf(settings).cost),
  };
}

/** Equal tables give the same object, so that what is derived from a model can be kept in a WeakMap. */
export const readModel: (argument: Argument) => StoredModel = cachedByCells(parse);

/** The value of a row of the `parameter` section, or of another. */
export function parameterOf(
  { report }: StoredModel,
  name: string,
  rule: NumberRule = {},
  section = "parameter",
): number {
  const rows = rowsOf(report, section, name);
  if (rows.length === 1) return rows[0].number("Estimate", rule);
  throw new InputError(
    `model: the table has ${rows.length} ${section} rows for ${name}, not one. Select the whole table, or refit.`,
  );
}

export function requireTariff(tariff: Tariff | undefined, section: string): Tariff {
  if (tariff) return tariff;
  throw new InputError(`model: the table has no ${section} rows. Select the whole table, or refit.`);
}
