import type { Links } from "./links.js";

/** One of a likelihood's own parameters, on the scale on which it is maximised. */
export interface ParameterSpec {
  name: string;
  lower: number;
  upper: number;
  /** The most that it may move in one step. */
  longestStep?: number;
}

/** A likelihood's own parameters, by name. */
export type Theta = Readonly<Record<string, number>>;

/**
 * A log-likelihood with its derivatives by each cell's linear predictor, eta, and by theta. Second derivatives are
 * given as information, which is minus the Hessian. Lists follow the order of the likelihood's `parameters`.
 */
export interface Derivatives {
  value: number;
  /** By cell, dl / d eta. A likelihood that has a `response` leaves it out. */
  score?: Float64Array;
  /** By cell, the information on its own eta. */
  weight: Float64Array;
  /** The information between different cells, where a policyholder's rows depend on each other. */
  links?: Links;
  /** For each parameter and cell, the information between that parameter and eta. */
  cross?: readonly Float64Array[];
  thetaScore?: ArrayLike<number>;
  /** Row-major. Only the upper triangle is read. */
  thetaInformation?: ArrayLike<number>;
}

/** A likelihood sees the linear predictor and its own parameters, never the design. */
export interface Likelihood {
  parameters: readonly ParameterSpec[];
  /** The most that a coefficient may move in one step. */
  longestStep?: number;
  /** By cell, for a likelihood whose score is this less its weight, as Poisson's is. */
  response?: Float64Array;
  /** How much more the rows scatter than it allows, at the `eta` of its last pass, after a fit of so many parameters. */
  dispersion?: (eta: Float64Array, parameters: number) => number;
  /** It may overwrite `eta`, and reuse the arrays that it returns. */
  at: (eta: Float64Array, theta: Theta) => Derivatives;
}

/** A row's part of a log-likelihood, of its derivative by eta, and of minus its second derivative. */
export type RowTerms = (row: number, eta: number) => [value: number, score: number, weight: number];

/** Independent rows, with no parameter but the coefficients. */
export function independentRows(cellOf: Int32Array, termsOf: RowTerms, longestStep?: number): Likelihood {
  return {
    parameters: [],
    longestStep,
    at: (eta) => {
      const result = { value: 0, score: new Float64Array(eta.length), weight: new Float64Array(eta.length) };
      for (let row = 0; row < cellOf.length; row++) {
        const cell = cellOf[row];
        const terms = termsOf(row, eta[cell]);
        result.value += terms[0];
        result.score[cell] += terms[1];
        result.weight[cell] += terms[2];
      }
      return result;
    },
  };
}
