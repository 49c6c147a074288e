import { InputError } from "../../engine/errors.js";
import { type Note, noteOf } from "../../engine/notes.js";
import { type CountSample, countSample } from "../../engine/scales/fit/count-sample.js";
import { type Argument, isOmitted } from "../cells.js";
import { LIMITS } from "../limits.js";
import { counted } from "../wording.js";
import { placeOf, readCompanion, readList, refuseWholeColumn } from "./lists.js";

const CLAIMS = { whole: true, min: 0, max: LIMITS.claimsInRow };
const AMOUNT = { min: 0, max: 1e15 };

export interface Counts {
  sample: CountSample;
  notes: Note[];
}

/** A count table, or one count a policy. An exposure is that of each policy in its row. */
export function readCounts(claims: Argument, policies: Argument, exposure: Argument): Counts {
  const list = readList(claims, "claims", CLAIMS);
  const companions = Object.entries({ policies, exposure }).map(([name, argument]) => ({
    name,
    at: isOmitted(argument) ? (): number => 1 : readCompanion(argument, name, AMOUNT, list),
    isRange: !isOmitted(argument) && Array.isArray(argument) && argument.length * (argument[0]?.length ?? 1) > 1,
  }));
  const ranges = companions.filter((companion) => companion.isRange);
  if (ranges.length === 0) refuseWholeColumn(list);
  const isCount = (count: number): boolean => !Number.isNaN(count);
  const [first, last] = [list.values.findIndex(isCount), list.values.findLastIndex(isCount)];

  const columns: [number[], number[], number[]] = [[], [], []];
  let unexposed = 0;
  list.values.forEach((count, index) => {
    const fault = (text: string): InputError => new InputError(`${placeOf(list, index)}: ${text}`);
    if (!isCount(count)) {
      // With no other column to show that the row is empty, a blank among the counts may stand for 0.
      const isData = ranges.length > 0 ? ranges.some(({ at }) => at(index) > 0) : index > first && index < last;
      if (isData) throw fault("the count is blank. Enter 0 for no claims, or leave the row out of the range.");
      return;
    }
    const [weight, years] = [companions[0].at(index), companions[1].at(index)];
    if (Number.isNaN(weight + years)) {
      throw fault(
        `the ${Number.isNaN(weight) ? "number of policies" : "exposure"} beside it is blank. Enter it, or leave the row out of the range.`,
      );
    }
    if (weight > 0 && years === 0) {
      if (count > 0)
        throw fault(
          `${counted(count, "claim")} without exposure. Correct the exposure, or leave the row out of the range.`,
        );
      unexposed++;
    }
    columns[0].push(count);
    columns[1].push(weight);
    columns[2].push(years);
  });
  const sample = countSample(...columns);
  if (sample.length === 0) throw new InputError("claims: there are no policies. Give a column of claim counts.");
  return {
    sample,
    notes:
      unexposed > 0
        ? [
            noteOf("risk/left-out", `Left out: ${counted(unexposed, "row")} with no exposure and no claims.`, {
              count: unexposed,
            }),
          ]
        : [],
  };
}
