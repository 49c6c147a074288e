import type { CountData } from "../counts/count-fit.js";
import type { Objective } from "../numerics/maximise.js";
import { holderCount } from "../portfolio/portfolio.js";
import { cellRates } from "../regression/regression.js";
import { A, B, HolderSweeps, NU, PAST } from "./holder-sweeps.js";
import { type Direction, panelCoordinates, type PanelForm } from "./panel-coordinates.js";

/** A direction as a vector over the natural parameters. */
function asVector({ a, b, past }: Direction): number[] {
  const vector = [0, 0, 0, 0];
  [vector[A], vector[B], vector[PAST]] = [a, b, past];
  return vector;
}

/**
 * The log-likelihood of MVNB, NB-Beta or their Harvey-Fernandes forms, at the coordinates of `panelCoordinates`.
 * `counted` marks the rows whose probability counts; the others are still history.
 */
export function panelObjective(data: CountData, form: PanelForm, counted?: Uint8Array): Objective {
  const { design } = data.regression;
  const holders = holderCount(data.portfolio.panel!);
  const cells = (): Float64Array => new Float64Array(design.size);
  const extra = (form.effect === "gamma" ? 1 : 2) + (form.discounts ? 1 : 0);
  const sums = { score: cells(), weight: cells(), crossWeights: Array.from({ length: extra }, cells) };
  const sweeps = new HolderSweeps(data, counted, sums);
  const rates = cells();
  const stride = design.width + extra;

  return (point) => {
    const { parameters, first, second } = panelCoordinates(form, point.subarray(design.width));
    cellRates(data.regression, point, rates);
    for (const sum of [sums.score, sums.weight, ...sums.crossWeights, sweeps.gradient, sweeps.hessian]) sum.fill(0);
    sweeps.value = 0;
    for (let holder = 0; holder < holders; holder++) {
      sweeps.forward(holder, rates, parameters);
      sweeps.backward(holder, parameters.nu, first);
      sweeps.pairRows(holder, parameters.nu);
    }

    const gradient = design.transposeTimes(sums.score, new Float64Array(stride));
    const information = design.crossProduct(sums.weight, stride);
    sweeps.crossRows.subtractFrom(information, stride);
    const vectors = [
      ...first.map(asVector),
      ...(form.discounts ? [[0, 1, 2, 3].map((index) => Number(index === NU))] : []),
    ];
    const slopeAlong = (vector: number[]): number =>
      vector.reduce((total, entry, index) => total + entry * sweeps.gradient[index], 0);
    vectors.forEach((left, i) => {
      gradient[design.width + i] = slopeAlong(left);
      design.fillColumn(information, stride, design.width + i, sums.crossWeights[i]);
      vectors.forEach((right, j) => {
        let bend = second[i]?.[j] ? slopeAlong(asVector(second[i][j])) : 0;
        left.forEach((x, k) =>
          right.forEach((y, l) => (bend += x * y * sweeps.hessian[4 * Math.min(k, l) + Math.max(k, l)])),
        );
        information[(design.width + i) * stride + design.width + j] = -bend;
      });
    });
    return { value: sweeps.value, gradient, information };
  };
}
