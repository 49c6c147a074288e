import { Cholesky, sum } from "../numerics/linear-algebra.js";
import { maximise, type Objective } from "../numerics/maximise.js";

export interface Elasticity {
  estimate: number;
  /** From the sandwich estimator, with a policyholder's rows taken together: the equations are no likelihood. */
  error: number;
}

/** Rows grouped by policyholder, each with an amount whose mean is exposure x constant x frequency^elasticity. */
export interface ElasticityRows {
  starts: Int32Array;
  frequencies: Float64Array;
  exposures: Float64Array;
  amounts: Float64Array;
}

/** A row's part of the objective, of its derivative by the log mean, and of minus its second derivative. */
type Equations = (amount: number, mean: number) => [value: number, score: number, weight: number];

const EQUATIONS = {
  poisson: (amount, mean) => [amount * Math.log(mean) - mean, amount - mean, mean],
  gamma: (amount, mean) => [-Math.log(mean) - amount / mean, amount / mean - 1, amount / mean],
} satisfies Record<string, Equations>;

/** Pinquet, section 1.4. Gives nothing where the frequency does not vary enough to show one. */
export function elasticityToFrequency(rows: ElasticityRows, family: keyof typeof EQUATIONS): Elasticity | undefined {
  const { starts, frequencies, exposures, amounts } = rows;
  const weights = exposures.map((exposure, row) => (frequencies[row] > 0 ? exposure : 0));
  const logs = frequencies.map((frequency, row) => (weights[row] > 0 ? Math.log(frequency) : 0));
  const centre = sum(logs.map((log, row) => log * weights[row])) / sum(weights);
  if (!logs.some((log, row) => weights[row] > 0 && Math.abs(log - centre) > 1e-6)) return undefined;
  // Amounts in units of their mean keep the maximiser's tolerance meaningful in any currency.
  const unit = sum(amounts) / amounts.reduce((count, amount) => count + Number(amount > 0), 0);
  const scoreProducts = new Float64Array(3);
  const objective: Objective = ([level, slope]) => {
    const result = { value: 0, gradient: new Float64Array(2), information: new Float64Array(4) };
    scoreProducts.fill(0);
    for (let holder = 0; holder + 1 < starts.length; holder++) {
      let [byLevel, bySlope] = [0, 0];
      for (let row = starts[holder]; row < starts[holder + 1]; row++) {
        if (weights[row] === 0) continue;
        const x = logs[row] - centre;
        const [value, score, weight] = EQUATIONS[family](
          amounts[row] / unit,
          weights[row] * Math.exp(level + slope * x),
        );
        result.value += value;
        byLevel += score;
        bySlope += score * x;
        result.information[0] += weight;
        result.information[1] += weight * x;
        result.information[3] += weight * x * x;
      }
      result.gradient[0] += byLevel;
      result.gradient[1] += bySlope;
      scoreProducts[0] += byLevel ** 2;
      scoreProducts[1] += byLevel * bySlope;
      scoreProducts[2] += bySlope ** 2;
    }
    return result;
  };
  const start = [Math.log(sum(amounts) / unit / sum(weights)), family === "poisson" ? 1 : 0];
  const { converged, point } = maximise(objective, start, { longestStep: [2, 2] });
  const bread = converged && Cholesky.of(objective(point).information, 2, 1e-8)?.solve([0, 1]);
  if (!bread) return undefined;
  const [a, b] = bread;
  const variance = a * a * scoreProducts[0] + 2 * a * b * scoreProducts[1] + b * b * scoreProducts[2];
  return { estimate: point[1], error: Math.sqrt(variance) };
}
