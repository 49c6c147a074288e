import { dot } from "../numerics/linear-algebra.js";
import {
  type Bounds,
  maximise,
  type Maximum,
  type Objective,
  type StandardError,
  standardErrorAt,
} from "../numerics/maximise.js";
import type { Design } from "./design.js";
import type { Likelihood, Theta } from "./likelihood.js";

/** A regression's coefficients, in the design's order, and its likelihood's own parameters. */
export interface Estimates {
  coefficients: Float64Array;
  theta: Theta;
}

/** Half of b'Sb is taken off the log-likelihood. */
export interface Penalty {
  /** S b. */
  times: (coefficients: Float64Array) => Float64Array;
  /** Adds S to the upper triangle of a row-major square matrix with `stride` columns. */
  addTo: (matrix: Float64Array, stride: number) => void;
}

/** The derivatives of some figure by the coefficients and by theta. */
export interface Slopes {
  coefficients?: readonly (readonly [column: number, slope: number])[];
  theta?: Theta;
}

export interface FitOptions extends Pick<Bounds, "valueOnly" | "mostIterations"> {
  penalty?: Penalty;
}

/** Where a regression's maximiser stopped. The caller must look at `converged`; `requireConverged` does that. */
export class Fit implements Estimates {
  readonly coefficients: Float64Array;
  readonly theta: Theta;
  readonly converged: boolean;
  /** What was maximised: the log-likelihood less the penalty. */
  readonly value: number;
  readonly logLikelihood: number;
  private errorOf?: StandardError;

  constructor(
    private readonly maximum: Maximum,
    private readonly names: readonly string[],
    private readonly penalty?: Penalty,
  ) {
    ({ coefficients: this.coefficients, theta: this.theta } = estimatesAt(maximum.point, names));
    this.converged = maximum.converged;
    this.value = maximum.value;
    this.logLikelihood = maximum.value + (penalty ? dot(this.coefficients, penalty.times(this.coefficients)) / 2 : 0);
  }

  /** False for a parameter that a bound holds. */
  isFree(name: string): boolean {
    return this.maximum.free.includes(this.indexOf(name));
  }

  informationOn(name: string): number {
    return this.maximum.information[this.indexOf(name) * (this.maximum.point.length + 1)];
  }

  /** By the delta method. Parameters that are not free count as known. */
  standardError({ coefficients = [], theta = {} }: Slopes): number | undefined {
    const own = Object.entries(theta).map(([name, slope]) => [this.indexOf(name), slope] as const);
    return (this.errorOf ??= standardErrorAt(this.maximum))([...coefficients, ...own]);
  }

  /** The same fit, with some parameters taken as known. */
  holding(names: readonly string[]): Fit {
    const held = names.map((name) => this.indexOf(name));
    return this.with({ free: this.maximum.free.filter((index) => !held.includes(index)) });
  }

  /** For estimating equations that were solved with a dispersion of 1: the same fit, with its errors scaled. */
  withDispersion(dispersion: number): Fit {
    return this.with({ information: this.maximum.information.map((entry) => entry / dispersion) });
  }

  private with(changes: Partial<Maximum>): Fit {
    return new Fit({ ...this.maximum, ...changes }, this.names, this.penalty);
  }

  private indexOf(name: string): number {
    if (!this.names.includes(name)) throw new Error(`The likelihood has no parameter "${name}".`);
    return this.coefficients.length + this.names.indexOf(name);
  }
}

/** The maximiser's point holds the coefficients, and then theta. Only this file knows that. */
function estimatesAt(point: Float64Array, names: readonly string[]): Estimates {
  const width = point.length - names.length;
  const theta: Record<string, number> = {};
  names.forEach((name, index) => (theta[name] = point[width + index]));
  return { coefficients: point.slice(0, width), theta };
}

/**
 * The chain rule through eta = Xb. With u, W and C a likelihood's score, weight and cross, the gradient is
 * (X'u - Sb, theta's score), and the information is [X'WX - links + S, X'C; C'X, theta's information].
 */
export function regressionObjective(design: Design, likelihood: Likelihood, penalty?: Penalty): Objective {
  const { width } = design;
  const names = likelihood.parameters.map(({ name }) => name);
  const size = width + names.length;
  const observed = likelihood.response && design.transposeTimes(likelihood.response);
  return (point) => {
    const { coefficients, theta } = estimatesAt(point, names);
    const parts = likelihood.at(design.predictor(coefficients), theta);
    const information = design.crossProduct(parts.weight, size);
    const gradient = new Float64Array(size);
    // X'(response - weight) needs no pass over the cells: the intercept's row of X'WX is X'(weight).
    if (observed) observed.forEach((entry, column) => (gradient[column] = entry - information[column]));
    else design.transposeTimes(parts.score!, gradient);
    parts.links?.subtractFrom(information, size, design);
    for (let own = 0; own < names.length; own++) {
      gradient[width + own] = parts.thetaScore![own];
      design.fillColumn(information, size, width + own, parts.cross![own]);
      for (let other = own; other < names.length; other++)
        information[(width + own) * size + width + other] = parts.thetaInformation![own * names.length + other];
    }
    if (!penalty) return { value: parts.value, gradient, information };
    const pull = penalty.times(coefficients);
    pull.forEach((entry, column) => (gradient[column] -= entry));
    penalty.addTo(information, size);
    return { value: parts.value - dot(coefficients, pull) / 2, gradient, information };
  };
}

/** The one fitter of every regression. `start` may hold parameters that this likelihood lacks. */
export function fitRegression(design: Design, likelihood: Likelihood, start: Estimates, options: FitOptions = {}): Fit {
  const { parameters, longestStep = Infinity } = likelihood;
  const { penalty, valueOnly, mostIterations } = options;
  const names = parameters.map(({ name }) => name);
  const byCoordinate = (ofCoefficient: number, own: number[]): Float64Array => {
    const values = new Float64Array(design.width + own.length).fill(ofCoefficient);
    values.set(own, design.width);
    return values;
  };
  const point = byCoordinate(
    0,
    names.map((name) => start.theta[name]),
  );
  point.set(start.coefficients);
  const maximum = maximise(regressionObjective(design, likelihood, penalty), point, {
    lower: byCoordinate(
      -Infinity,
      parameters.map(({ lower }) => lower),
    ),
    upper: byCoordinate(
      Infinity,
      parameters.map(({ upper }) => upper),
    ),
    longestStep: byCoordinate(
      longestStep,
      parameters.map((parameter) => parameter.longestStep ?? Infinity),
    ),
    valueOnly,
    mostIterations,
  });
  return new Fit(maximum, names, penalty);
}
