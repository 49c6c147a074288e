import { sum } from "../../engine/numerics/linear-algebra.js";
import { AGE_MODELS, type AgeModel } from "../../models/age.js";
import { type Cell, numberOrBlank, type Table } from "../../tables/cells.js";
import { COEFFS, FACTOR } from "../credibility/age.js";
import { modelOfTable, reportNumber, reportRows } from "./reports.js";

/** A one-sided test at 5%. */
export const SIGNIFICANT_SCORE = 1.645;

const HARDLY_FADED = 0.95;
const MOST_TYPICAL_CLAIMS = 0.5;

/** Either model's table holds the variances of both. */
export function varianceOf(model: Table, { varianceRow }: AgeModel): number {
  return reportNumber(model, "parameter", varianceRow)!;
}

/** What a `dynamic` fit shows: no hidden risk, one that lasts, one that fades, or a correlogram too uneven to say. */
export function ageFinding(model: Table): "none" | "lasting" | "fading" | "uneven" {
  const [byPolicyholder, byPeriod] = AGE_MODELS.map((weighing) => varianceOf(model, weighing));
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
  const fitted = AGE_MODELS.find((weighing) => weighing === modelOfTable(model));
  return fitted?.fades && varianceOf(model, fitted) > 0
    ? figuresByLevel(model, "parameter", "rho used").map((value) => [value])
    : [];
}

export function weighingsOf(model: Table): AgeModel[] {
  return AGE_MODELS.filter(({ fades }) => !fades || correlogramUsed(model).length > 0);
}

export interface WeighedHistory {
  /** The label of the model that weighs it. */
  weighing: string;
  fades: boolean;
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
    const variance = Math.max(varianceOf(model, weighing), 0);
    const correlogram = weighing.fades ? correlogramUsed(model) : undefined;
    const credibilities = COEFFS(premiums, variance, correlogram).flat();
    const claims = premiums.map((_, year) => Number(year === 0));
    return {
      weighing: weighing.label,
      fades: weighing.fades,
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
