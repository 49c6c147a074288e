import type { PeriodLength } from "../../tables/data/period-length.js";

/** What the pane calls a period: "year" only where it is one. */
export interface PeriodWords {
  one: string;
  /** To start a label with. */
  One: string;
}

export function periodWords(length: PeriodLength = "year"): PeriodWords {
  const one = length === "other" ? "period" : length;
  return { one, One: one[0].toUpperCase() + one.slice(1) };
}
