import { InputError } from "../../engine/errors.js";
import { joinNotes } from "../../engine/notes.js";
import { lift } from "../../engine/validation/lift.js";
import { readOptionalNumber } from "../../tables/arguments.js";
import { type Argument, numberOrBlank, type Table } from "../../tables/cells.js";
import { observedRows } from "./observed-rows.js";
import { planPricing } from "./pricing-plan.js";

const DEFAULT_GROUPS = 10;
const MOST_GROUPS = 1_000;

export function LIFT(model: Argument, data: Argument, groups?: Argument): Table {
  const plan = planPricing(model, null);
  if (plan.model.predicts !== "claims") {
    throw new InputError(
      `model: lift compares claim frequencies, and ${plan.model.name} predicts a cost. Give a frequency model, or use BMS.ONEWAY.`,
    );
  }
  const groupCount = readOptionalNumber(groups, "groups", { whole: true, min: 1, max: MOST_GROUPS }) ?? DEFAULT_GROUPS;
  const observed = observedRows(plan, data, null);
  const result = lift(observed, groupCount);
  return [
    ["Group", "Exposure", "Claims", "Observed frequency", "Fitted frequency", "Gini", "Note"],
    ...result.groups.map(({ exposure, claims, premium }, index) => [
      ...[index + 1, exposure, claims, claims / exposure, premium / exposure, index === 0 ? result.gini : NaN].map(
        numberOrBlank,
      ),
      index === 0 ? joinNotes(observed.notes) : "",
    ]),
  ];
}
