import { sum } from "../../numerics/linear-algebra.js";
import { type Evaluation, maximise } from "../../numerics/maximise.js";
import { logPoisson, logSum } from "../log-space.js";
import { pointsRisk, type Points, type Risk } from "../risk/risk.js";
import { logCountChance, logLikelihood } from "./count-chance.js";
import { type CountSample, sumOver } from "./count-sample.js";

export interface Mixture {
  risk: Risk;
  logLikelihood: number;
  /** True if Newton's method stopped at a maximum. */
  converged: boolean;
}

const EM_STEPS = 3;

/**
 * The log-likelihood less policies x (total weight - 1), at weights then frequencies. Its maximum has weights that add up
 * to 1 by itself, which leaves only bounds. With p(k) the Poisson chance, dp(k) / dmean = p(k - 1) - p(k).
 */
export function mixtureObjective(sample: CountSample, point: Float64Array): Evaluation {
  const size = point.length;
  const count = size / 2;
  const logs = point.map(Math.log);
  const [gradient, information] = [new Float64Array(size), new Float64Array(size * size)];
  const [chances, terms, scores] = [new Float64Array(count), new Float64Array(count), new Float64Array(size)];
  const total = sumOver(sample, () => 1);
  let value = total * (1 - sum(point.subarray(0, count)));
  gradient.fill(-total, 0, count);
  for (const { claims, exposure, policies } of sample) {
    const logExposure = Math.log(exposure);
    for (let atom = 0; atom < count; atom++) {
      chances[atom] = logPoisson(claims, point[count + atom] * exposure, logs[count + atom] + logExposure);
      terms[atom] = logs[atom] + chances[atom];
    }
    const logMixed = logSum(terms);
    value += policies * logMixed;
    for (let atom = 0; atom < count; atom++) {
      const place = count + atom;
      const mean = point[place] * exposure;
      const same = Math.exp(chances[atom] - logMixed);
      const oneFewer = mean > 0 ? (same * claims) / mean : claims === 1 ? Math.exp(-logMixed) : 0;
      const twoFewer = mean > 0 ? (oneFewer * (claims - 1)) / mean : claims === 2 ? Math.exp(-logMixed) : 0;
      const slope = exposure * (oneFewer - same);
      scores[atom] = same;
      scores[place] = point[atom] * slope;
      information[atom * size + place] -= policies * slope;
      information[place * size + place] -= policies * point[atom] * exposure ** 2 * (twoFewer - 2 * oneFewer + same);
    }
    for (let row = 0; row < size; row++) {
      const weighted = policies * scores[row];
      if (Math.abs(weighted) < 1e-100) continue;
      gradient[row] += weighted;
      for (let column = row; column < size; column++) information[row * size + column] += weighted * scores[column];
    }
  }
  return { value, gradient, information };
}

/** One step of EM, which is slow near the maximum but safe far from it. */
function emStep(sample: CountSample, risk: Risk): Risk {
  const logMixed = sample.map(({ claims, exposure }) => logCountChance(risk, claims, exposure));
  const atoms = risk.frequencies.map((frequency, atom) => {
    const logWeight = Math.log(risk.weights[atom]);
    const shares = sample.map(({ claims, exposure }, cell) =>
      Math.exp(logWeight + logPoisson(claims, frequency * exposure) - logMixed[cell]),
    );
    const claims = sumOver(sample, (cell, index) => shares[index] * cell.claims);
    const exposure = sumOver(sample, (cell, index) => shares[index] * cell.exposure);
    return { frequency: claims / exposure, weight: sumOver(sample, (_, index) => shares[index]) };
  });
  return pointsRisk({ values: atoms.map((atom) => atom.frequency), weights: atoms.map((atom) => atom.weight) });
}

/** The nearest maximum over weights and frequencies together. A point whose weight falls to 0 is dropped. */
export function climb(sample: CountSample, start: Points): Mixture {
  let risk = pointsRisk(start);
  if (risk.mean === 0) return { risk, logLikelihood: -Infinity, converged: false };
  for (let step = 0; step < EM_STEPS; step++) risk = emStep(sample, risk);
  for (;;) {
    const count = risk.weights.length;
    const { point, converged } = maximise(
      (trial) => mixtureObjective(sample, trial),
      [...risk.weights, ...risk.frequencies],
      {
        lower: new Float64Array(2 * count),
      },
    );
    risk = pointsRisk({ values: [...point.subarray(count)], weights: [...point.subarray(0, count)] });
    if (risk.weights.length === count) return { risk, logLikelihood: logLikelihood(sample, risk), converged };
  }
}

/** For each pair of neighbours, the mixture with that pair as one point at its mean. */
export function mergers({ frequencies, weights }: Risk): Points[] {
  return weights.slice(1).map((second, index) => {
    const weight = weights[index] + second;
    const frequency = (weights[index] * frequencies[index] + second * frequencies[index + 1]) / weight;
    const joined = (list: readonly number[], entry: number): number[] => [
      ...list.slice(0, index),
      entry,
      ...list.slice(index + 2),
    ];
    return { values: joined(frequencies, frequency), weights: joined(weights, weight) };
  });
}
