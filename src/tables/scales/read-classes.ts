import { InputError } from "../../engine/errors.js";
import { type Note, noteOf } from "../../engine/notes.js";
import type { Points } from "../../engine/scales/risk/risk.js";
import { type Argument, isOmitted } from "../cells.js";
import { counted } from "../wording.js";
import { placeOf, readCompanion, readList, refuseWholeColumn } from "./lists.js";

export const FREQUENCY = { min: 0, max: 1e9 };
export const WEIGHT = { min: 0, max: 1e100 };
export const RELATIVE_VARIANCE = { min: 0, max: 1e13 };

/** The name of the rows of a risk table that hold each class's own variance. */
export const CLASS_VARIANCE = "class variance";

export interface Classes extends Points {
  /** Empty unless a list of them was given. */
  variances: number[];
  notes: Note[];
}

/** Frequencies with their weights. A blank frequency is not data, as beside the titles and totals of a priced table. */
export function readClasses(
  frequencies: Argument,
  weights: Argument,
  { names = ["frequencies", "weights"], variances }: { names?: string[]; variances?: Argument } = {},
): Classes {
  const list = readList(frequencies, names[0], FREQUENCY);
  const isUnweighted = isOmitted(weights);
  if (isUnweighted) refuseWholeColumn(list);
  const weightAt = isUnweighted ? (): number => 1 : readCompanion(weights, names[1], WEIGHT, list);
  const varianceAt =
    variances === undefined ? undefined : readCompanion(variances, "variance", RELATIVE_VARIANCE, list);
  const classes = { values: [] as number[], weights: [] as number[], variances: [] as number[] };
  const blankBeside = (index: number, what: string): InputError =>
    new InputError(
      `${placeOf(list, index)}: the ${what} beside it is blank. Enter it, or leave the row out of the range.`,
    );
  let [blanks, zeros] = [0, 0];
  const last = list.values.findLastIndex((frequency) => !Number.isNaN(frequency));
  list.values.forEach((frequency, index) => {
    const weight = weightAt(index);
    if (Number.isNaN(frequency)) {
      if (classes.values.length > 0 && (isUnweighted ? index < last : weight > 0)) blanks++;
    } else if (Number.isNaN(weight)) {
      throw blankBeside(index, "weight");
    } else if (weight > 0) {
      if (Number.isNaN(varianceAt?.(index))) throw blankBeside(index, "variance");
      if (varianceAt) classes.variances.push(varianceAt(index));
      classes.values.push(frequency);
      classes.weights.push(weight);
      if (frequency === 0) zeros++;
    }
  });
  if (classes.values.length === 0) {
    throw new InputError(`${names[0]}: there is no frequency with a weight above 0. Give at least one.`);
  }
  const notes = [
    ...(blanks > 0
      ? [noteOf("risk/left-out", `Left out: ${counted(blanks, "row")} with no frequency.`, { count: blanks })]
      : []),
    ...(zeros > 0
      ? [
          noteOf(
            "risk/zero-frequency",
            `A frequency of 0 was read in ${counted(zeros, "row")}. Older builds of Excel pass a blank cell as 0: if those are blanks, leave them out of the range.`,
            { count: zeros },
          ),
        ]
      : []),
  ];
  return { ...classes, notes };
}
