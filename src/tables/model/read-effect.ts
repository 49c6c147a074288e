import { InputError } from "../../engine/errors.js";
import type { Effect } from "../../engine/terms/term.js";
import { settleOvertyping } from "../report/overtyping.js";
import type { ReportRow } from "../report/report.js";

export function readEffect(row: ReportRow, isLevel: boolean): Effect {
  const relativity = row.optionalNumber("Relativity", { min: 0 });
  const [lower, upper] = ["Lower 95%", "Upper 95%"].map((column) => row.optionalNumber(column) || NaN);
  // A level with no claims has Relativity 0 and no interval; its Estimate is blank, which old builds of Excel pass as 0.
  const hadNoClaims = isLevel && Number.isNaN(lower) && (row.optionalNumber("Claims") ?? 0) === 0;
  const given = row.optionalNumber();
  const estimate = hadNoClaims && given === 0 && row.blanksAreZeros ? undefined : given;
  const known = { exposure: row.optionalNumber("Exposure"), claims: row.optionalNumber("Claims") };
  if (hadNoClaims && !relativity)
    return { ...known, status: estimate === undefined ? "no claims" : "fitted", estimate: estimate ?? -Infinity };
  if (relativity === 0) {
    throw new InputError(
      `${row.where} (${row.name}): a Relativity of 0 would give no premium. Enter a number above 0.`,
    );
  }
  const fitted = (Math.log(lower) + Math.log(upper)) / 2;
  return {
    ...known,
    status: "fitted",
    estimate: settleOvertyping(row, estimate, relativity && Math.log(relativity), fitted),
  };
}
