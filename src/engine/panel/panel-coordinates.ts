import type { RandomEffect } from "../counts/count-models.js";
import { type PanelParameters, pastPremiumOf } from "./panel-parameters.js";

export interface PanelForm {
  effect: RandomEffect;
  discounts: boolean;
  pastFrequency: number;
  rescalesPast: boolean;
}

/** The derivatives of a, b and the past premium by one of the maximiser's coordinates, or by two. */
export interface Direction {
  a: number;
  b: number;
  past: number;
}

/**
 * After the design's coefficients, the maximiser works on ln kappa (or ln a and ln b), then nu where the model discounts.
 * `first` and `second` are the derivatives by the logarithms, which the chain rule needs.
 */
export function panelCoordinates(
  form: PanelForm,
  tail: Float64Array,
): { parameters: PanelParameters; first: Direction[]; second: Direction[][] } {
  const { effect, discounts, pastFrequency, rescalesPast } = form;
  const a = Math.exp(tail[0]);
  const b = effect === "gamma" ? a : Math.exp(tail[1]);
  const pastPremium = pastPremiumOf(pastFrequency, rescalesPast, a, b);
  const parameters = { effect, a, b, nu: discounts ? tail[tail.length - 1] : 1, pastPremium };
  if (effect === "gamma") return { parameters, first: [{ a, b, past: 0 }], second: [[{ a, b, past: 0 }]] };
  const byA = { a, b: 0, past: rescalesPast && a > 1 ? (pastFrequency * a) / b : 0 };
  const byB = { a: 0, b, past: rescalesPast ? -pastPremium : 0 };
  const byBoth = { a: 0, b: 0, past: -byA.past };
  return {
    parameters,
    first: [byA, byB],
    second: [
      [byA, byBoth],
      [byBoth, { a: 0, b, past: -byB.past }],
    ],
  };
}
