import { buhlmannStraub } from "../../engine/credibility/buhlmann.js";
import { InputError } from "../../engine/errors.js";
import { readMatrix } from "../../tables/arguments.js";
import { type Argument, isOmitted, numberOrBlank, type Table } from "../../tables/cells.js";
import { sameShape, describeShape } from "../../tables/credibility/read-histories.js";

/** A period is missing where its ratio is blank, or its weight is blank or 0. */
export function BUHLMANN(ratios: Argument, weights?: Argument): Table {
  const values = readMatrix(ratios, "ratios", {}, NaN);
  const volumes = isOmitted(weights)
    ? values.map((row) => row.map(() => 1))
    : readMatrix(weights, "weights", { min: 0 }, 0);
  if (!sameShape(values, volumes)) {
    throw new InputError(
      `weights: the range has ${describeShape(volumes)}, but ratios has ${describeShape(values)}. Give ranges of the same shape.`,
    );
  }
  const risks = values.map((row, risk) => {
    const isObserved = (_: number, period: number): boolean => !Number.isNaN(row[period]) && volumes[risk][period] > 0;
    return { ratios: row.filter(isObserved), weights: volumes[risk].filter(isObserved) };
  });
  return [
    ["Mean", "Weight", "Credibility", "Premium"],
    ...buhlmannStraub(risks).map((risk) => [risk.mean, risk.weight, risk.credibility, risk.premium].map(numberOrBlank)),
  ];
}
