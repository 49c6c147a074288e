/** `other` is for numbers whose step is not known. */
export const PERIOD_LENGTHS = ["year", "half-year", "quarter", "month", "week", "other"] as const;
export type PeriodLength = (typeof PERIOD_LENGTHS)[number];

export const PERIODS_A_YEAR = { year: 1, "half-year": 2, quarter: 4, month: 12, week: 52 } as const;
export type PartOfYear = Exclude<PeriodLength, "year" | "other">;
const PARTS_OF_YEAR = ["half-year", "quarter", "month", "week"] as const;

export function isPartOfYear(length: PeriodLength | undefined): length is PartOfYear {
  return PARTS_OF_YEAR.some((part) => part === length);
}

/** A long month, or a rounded exposure, is a little more than its share of the year. */
const SLACK = 1.1;

/** The part of a year that the longest exposure fills, if it fills one. */
export function lengthFilledBy(longestExposure: number): PartOfYear | undefined {
  return PARTS_OF_YEAR.find((part) => Math.abs(longestExposure * PERIODS_A_YEAR[part] - 1) <= SLACK - 1);
}

/** The exposure of a row that is insured for a whole period: its share of a year, or 1 where exposure counts periods. */
export function wholePeriodExposure(length: PeriodLength, longestExposure: () => number): number {
  if (length === "year") return 1;
  if (length === "other") return Math.min(1, longestExposure()) || 1;
  return longestExposure() * PERIODS_A_YEAR[length] <= SLACK ? 1 / PERIODS_A_YEAR[length] : 1;
}
