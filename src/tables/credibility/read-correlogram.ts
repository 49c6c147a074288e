import { longestLag } from "../../engine/credibility/age-panel.js";
import { Correlogram } from "../../engine/credibility/correlogram.js";
import { InputError } from "../../engine/errors.js";
import type { Panel } from "../../engine/portfolio/portfolio.js";
import { readNumber, readVector } from "../arguments.js";
import { type Argument, isOmitted } from "../cells.js";
import { checkLimit, LIMITS } from "../limits.js";

/** Thousands of cells often share one correlogram, whose check and extension are then made once. */
let lastUsed = new Correlogram(0);

/** `name` says where the correlations stand, for messages. */
export function checkedCorrelogram(variance: number, given: readonly number[], name: string): Correlogram {
  checkLimit(given.length, LIMITS.lags, "lags", "Give a shorter correlogram.");
  const isSame =
    variance === lastUsed.variance &&
    given.length === lastUsed.given.length &&
    given.every((correlation, index) => correlation === lastUsed.given[index]);
  if (!isSame) lastUsed = new Correlogram(variance, given);
  const lag = lastUsed.impossibleLag;
  if (!lag) return lastUsed;
  const value = given[lag - 1];
  let reason = "no risk can have that correlation after those of the earlier lags";
  if (variance * value < -1) reason = `a positive risk of variance ${variance} cannot have so negative a correlation`;
  if (Math.abs(value) > 1) reason = "a correlation lies between -1 and 1";
  throw new InputError(
    `${name}, lag ${lag}: ${value} is impossible: ${reason}. Correct it, or take the "rho used" that CRED.FIT gives.`,
  );
}

/** The arguments `variance` and `correlogram`. Blanks after the last lag are ignored. */
export function readCorrelogram(variance: Argument, correlogram: Argument): Correlogram {
  const spread = readNumber(variance, "variance", { min: 0 });
  const given = isOmitted(correlogram) ? [] : readVector(correlogram, "correlogram", {}, NaN).values;
  while (Number.isNaN(given.at(-1))) given.pop();
  const blank = given.findIndex(Number.isNaN);
  if (blank >= 0) throw new InputError(`correlogram, lag ${blank + 1} is blank. Give every lag from 1 to the last.`);
  return checkedCorrelogram(spread, given, "correlogram");
}

export function checkedLongestLag(panel: Panel): number {
  const longest = longestLag(panel);
  const wayOut = "Check the period column, and set period type=date if it holds dates.";
  checkLimit(longest, LIMITS.lags, "periods between a policyholder's first and last", wayOut);
  return longest;
}
