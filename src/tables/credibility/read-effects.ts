import type { JointEffects } from "../../engine/credibility/pure-premium.js";
import { InputError } from "../../engine/errors.js";

/** Refuses variances and a covariance that no pair of effects could have. */
export function checkedEffects(effects: JointEffects): JointEffects {
  const { vnn, vcn, vcc } = effects;
  const largest = Math.sqrt(vnn * vcc);
  if (Math.abs(vcn) <= largest * (1 + 1e-9)) return effects;
  throw new InputError(
    `vcn: ${vcn} is not a possible covariance when vnn is ${vnn} and vcc is ${vcc}: the correlation would lie outside -1 to 1. Give a value no further from 0 than ${Number(largest.toPrecision(6))}.`,
  );
}

/** Refuses a coefficient that has overflowed or vanished. */
export function checkedCoefficient(coefficient: number): number {
  if (coefficient > 0 && coefficient < Infinity) return coefficient;
  throw new InputError(
    "The coefficient is too large or too small to compute. Check the size of the arguments: residuals and their variances are on the log scale.",
  );
}
