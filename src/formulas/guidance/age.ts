import { sum } from "../../engine/numerics/linear-algebra.js";
import { type Cell, numberOrBlank, type Table } from "../../tables/cells.js";
import { VARIANCE_ROWS } from "../../tables/credibility/stored-credibility.js";
import { COEFFS, FACTOR } from "../credibility/age.js";
import { reportNumber, reportRows, reportSetting } from "./reports.js";

/** The row of a model that holds the variance of each kind of credibility. */
export const VARIANCE_OF = { Static: VARIANCE_ROWS.static, Dynamic: VARIANCE_ROWS.dynamic } as const;
export type Weighing = keyof typeof VARIANCE_OF;

/** A one-sided test at 5%. */
export const SIGNIFICANT_SCORE = 1.645;

const HARDLY_FADED = 0.95;
const MOST_TYPICAL_CLAIMS = 0.5;

/** What a `dynamic` fit shows: no hidden risk, one that lasts, one that fades, or a correlogram too uneven to say. */
export function ageFinding(model: Table): "none" | "lasting" | "fading" | "uneven" {
  const [byPolicyholder, byPeriod] = Object.values(VARIANCE_OF).map((row) => reportNumber(model, "parameter", row)!);
  if (byPolicyholder <= 0) return "none";
  const used = figuresByLevel(model, "parameter", "rho used").map(Number);
  if (byPolicyholder >= byPeriod || used.every((rho) => rho >= HARDLY_FADED)) return "lasting";
  return used.some((rho, lag) => rho > used[lag - 1]) ? "uneven" : "fading";
}

/** A model's figures by lag or by length of history. */
export function figuresByLevel(model: Table, section: string, name: string): Cell[] {
  return reportRows(model, section, name).map((row) => row.cell());
}

/** Empty for a model that weighs every year alike, or none. */
function correlogramUsed(model: Table): Table {
  const isDynamic = reportSetting(model, "model") === "dynamic";
  return isDynamic && reportNumber(model, "parameter", VARIANCE_OF.Dynamic)! > 0
    ? figuresByLevel(model, "parameter", "rho used").map((value) => [value])
    : [];
}

export function weighingsOf(model: Table): Weighing[] {
  return correlogramUsed(model).length > 0 ? ["Static", "Dynamic"] : ["Static"];
}

export interface WeighedHistory {
  weighing: Weighing;
  /** Of each year, oldest first. */
  credibilities: Cell[];
  totalCredibility: number;
  /** After each year, for one claim in the first. */
  path: Cell[];
}

/** What the model makes of a policyholder with this yearly frequency. */
export function weighHistory(model: Table, frequency: number, years: number): WeighedHistory[] {
  const premiums = Array.from({ length: years }, () => [frequency]);
  return weighingsOf(model).map((weighing) => {
    const variance = Math.max(reportNumber(model, "parameter", VARIANCE_OF[weighing])!, 0);
    const correlogram = weighing === "Dynamic" ? correlogramUsed(model) : undefined;
    const credibilities = COEFFS(premiums, variance, correlogram).flat();
    const claims = premiums.map((_, year) => Number(year === 0));
    return {
      weighing,
      credibilities,
      totalCredibility: sum(credibilities.map(Number)),
      path: claims.map((_, year) =>
        numberOrBlank(Number(FACTOR([claims.slice(0, year + 1)], frequency, variance, correlogram))),
      ),
    };
  });
}

/** An average policyholder's expected claims, for an example: to two digits, and few enough for a claim to be bad news. */
export function typicalClaims(frequency = 0, years = 1): number {
  return Math.min(Number((years * frequency).toPrecision(2)), MOST_TYPICAL_CLAIMS);
}
