// A table that is saved as CSV, or pasted as text, keeps its figures only as the number format showed them.

/** A figure, and the most by which rounding may have moved it. */
export interface Figure {
  value: number;
  slack: number;
}

/** How finely figures are written. A format fixes either the decimals or the significant digits. */
export interface Digits {
  decimals: number;
  significant: number;
}

/** A cell keeps 15 digits, so with this many nothing worth having is lost. */
const ALL_DIGITS = 12;

/** The finest that any of `values` is written. */
export function digitsOf(values: readonly number[]): Digits {
  const digits = { decimals: 0, significant: 1 };
  for (const value of values) {
    const [mantissa, exponent] = Math.abs(value).toExponential(14).split("e");
    const significant = mantissa.replace(/\.|0+$/g, "").length;
    digits.significant = Math.max(digits.significant, significant);
    digits.decimals = Math.max(digits.decimals, significant - 1 - Number(exponent));
  }
  return digits;
}

export function finerOf(left: Digits, right: Digits): Digits {
  return {
    decimals: Math.max(left.decimals, right.decimals),
    significant: Math.max(left.significant, right.significant),
  };
}

export const keepsAll = ({ significant }: Digits): boolean => significant >= ALL_DIGITS;

/** Half a unit of the last digit that a column written to `digits` shows of `value`. */
function slackOf(value: number, digits: Digits): number {
  if (keepsAll(digits)) return 0;
  const lastSignificant = Math.floor(Math.log10(Math.abs(value))) - digits.significant + 1;
  return 0.5 * 10 ** Math.max(-digits.decimals, lastSignificant);
}

/** A figure of a column written to `digits`; one with more of its own was typed in. Without `digits` it is exact. */
export function figureOf(value: number, digits?: Digits): Figure {
  return { value, slack: digits ? Math.min(slackOf(value, digits), slackOf(value, digitsOf([value]))) : 0 };
}

/** The logarithm. Of a figure that was rounded to 0, it is known only to lie below some value. */
export function logOf({ value, slack }: Figure): Figure {
  if (value > slack) return { value: Math.log(value), slack: -Math.log1p(-slack / value) };
  const [lowest, highest] = [Math.log(Number.MIN_VALUE), Math.log(slack)];
  return { value: (lowest + highest) / 2, slack: (highest - lowest) / 2 };
}

export function middleOf(lower: Figure, upper: Figure): Figure {
  return { value: (lower.value + upper.value) / 2, slack: (lower.slack + upper.slack) / 2 };
}
