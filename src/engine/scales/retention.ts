import { Matrix, solve } from "ml-matrix";
import { InputError } from "../errors.js";
import { dot } from "../numerics/linear-algebra.js";
import { logClaimChances } from "./chain/moves.js";
import type { CostLaw } from "./cost-laws.js";
import { nextLevel, type Scale } from "./scale.js";

export interface Policyholder {
  /** Losses a year, reported or not. */
  frequency: number;
  /** For each level, in money. */
  premiums: readonly number[];
  /** The value now of 1 due in a year. */
  discountFactor: number;
  costLaw: CostLaw;
}

const MOST_ITERATIONS = 5_000;

/**
 * One round of Lemaire's algorithm. The value of a level is its premium, plus the losses kept (paid at mid-year), plus
 * the next level's value. The new retention is what one more claim adds to that last term, at the start of a year.
 */
function improved(scale: Scale, policyholder: Policyholder, retentions: readonly number[]): number[] {
  const { frequency, premiums, discountFactor, costLaw } = policyholder;
  const splits = retentions.map(costLaw);
  const chances = splits.map(({ reported }) =>
    logClaimChances(Math.log(frequency * reported), scale.next[0].length).map(Math.exp),
  );
  const system = Matrix.eye(retentions.length);
  scale.next.forEach((targets, level) =>
    targets.forEach((target, claims) =>
      system.set(level, target, system.get(level, target) - discountFactor * chances[level][claims]),
    ),
  );
  // Only differences of value matter, so the first level's outlay is taken from all, which keeps their digits.
  const outlays = splits.map(
    ({ retainedCost }, level) => premiums[level] + Math.sqrt(discountFactor) * frequency * retainedCost,
  );
  const values = solve(system, Matrix.columnVector(outlays).sub(outlays[0])).getColumn(0);
  return scale.next.map((targets, level) => {
    const rises = targets.map((target, claims) => values[nextLevel(scale, level, claims + 1)] - values[target]);
    return Math.max(discountFactor * dot(rises, chances[level]), 0);
  });
}

/** For each level, the loss below which it pays not to claim. The search starts, as Lemaire's does, from reporting all. */
export function optimalRetentions(scale: Scale, policyholder: Policyholder): number[] {
  const dearest = Math.max(...policyholder.premiums);
  let retentions = scale.labels.map(() => 0);
  let lastSteps = retentions;
  let stride = 1;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const proposal = improved(scale, policyholder, retentions);
    const steps = proposal.map((retention, level) => retention - retentions[level]);
    if (Math.max(...steps.map(Math.abs)) <= 1e-11 * Math.max(dearest, ...proposal)) return proposal;
    // Whole steps can swing to and fro for ever, so a swing that hardly dies down shortens them.
    const swing = steps.reduce((total, step, level) => total + lastSteps[level] * (step + lastSteps[level] / 2), 0);
    stride = swing < 0 ? stride / 2 : Math.min(1, stride * 1.1);
    retentions = retentions.map((retention, level) => retention + stride * steps[level]);
    lastSteps = steps;
  }
  throw new InputError("The retentions did not converge. Give a higher discount rate, or a larger cost cv.");
}
