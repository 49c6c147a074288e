import type { KappaSlope } from "../../../engine/panel/panel-parameters.js";
import { NB2 } from "../../../models/cross-section.js";
import { MVNB } from "../../../models/panel.js";
import { type Argument, type Cell, matchKey, type Table } from "../../../tables/cells.js";
import { READING_SETTINGS } from "../../../tables/data/data-settings.js";
import { TERM_SETTINGS } from "../../../tables/terms/index.js";
import { BMS } from "../../index.js";
import { reportNumber, reportRows, reportSetting } from "../reports.js";

/** The settings that say how a tariff reads and rates its data, and how the risk that it leaves is spread. */
const TARIFF_SETTINGS = new Set(
  [...Object.keys({ ...READING_SETTINGS, ...TERM_SETTINGS }), "spread"].filter((name) => name !== "unseen"),
);

export interface RemainingRisk {
  variance: number;
  /** True if it was estimated from policyholders followed over time, and not from single rows. */
  isLasting: boolean;
  /** Under `spread=by frequency`, `variance` holds at this frequency, and its inverse goes as this power. */
  slope?: KappaSlope;
}

/** The variance of the risk that a model's rating columns leave, from a fit of the same terms with a gamma effect. */
export function remainingRisk(model: Table, data: Argument): RemainingRisk {
  const isLasting = reportSetting(model, "id") !== "" && reportSetting(model, "period") !== "";
  // The policies may lack a base level, which changes the fit only where relativities are held against it.
  const isKept = (name: string): boolean =>
    TARIFF_SETTINGS.has(name) && (name !== "base" || reportSetting(model, "fixed") !== "");
  const settings = reportRows(model, "setting").flatMap((row) =>
    isKept(matchKey(row.name)) ? [[row.name, row.cell()]] : [],
  );
  const fit = BMS.FIT(data, [["model", (isLasting ? MVNB : NB2).name], ...settings]);
  const parameter = reportNumber(fit, "parameter", isLasting ? "kappa" : "tau");
  const variance = isLasting ? 1 / (parameter ?? Infinity) : (parameter ?? 0);
  const [power, frequency] = ["kappa slope", "portfolio frequency"].map((name) => reportNumber(fit, "parameter", name));
  const slope =
    power && frequency ? { power: Number(power.toFixed(4)), frequency: Number(frequency.toPrecision(6)) } : undefined;
  return { variance: Number(variance.toFixed(4)), isLasting, slope };
}

/** The tariff's frequencies times a gamma. A priori over Frequency is in proportion to a row's exposure. */
export function tariffRisk(model: Table, data: Argument, variance: number, slope?: KappaSlope): Table {
  const predicted = BMS.PREDICT(model, data);
  const header = predicted.find((row) => row.includes("Frequency"))!;
  const [premium, frequency] = ["A priori", "Frequency"].map((name) => header.indexOf(name));
  const priced = predicted.filter((row) => typeof row[frequency] === "number" && row[frequency] > 0);
  const weightOf = (row: Cell[]): number => Number(row[premium]) / Number(row[frequency]);
  return BMS.GAMMA(
    priced.map((row) => row[frequency]),
    slope ? priced.map((row) => variance / (Number(row[frequency]) / slope.frequency) ** slope.power) : variance,
    priced.map(weightOf),
  );
}
