import { InputError } from "../../engine/errors.js";
import { PRESET_NAMES, presetScale } from "../../engine/scales/presets.js";
import { nextLevel, stepScale } from "../../engine/scales/scale.js";
import { readCell, readChoice, readMatrix, readNumber, readOptionalNumber } from "../../tables/arguments.js";
import { type Argument, matchKey, type Table } from "../../tables/cells.js";
import { LIMITS } from "../../tables/limits.js";
import { isHeader } from "../../tables/scales/lists.js";
import { readEntry, requireEntry } from "../../tables/scales/read-regime.js";
import { writeScale } from "../../tables/scales/scale-table.js";
import { shown } from "../../tables/wording.js";
import { readScale } from "./scale-argument.js";

const STEP = { whole: true, min: 1 };

function readUp(argument: Argument, levels: number): number {
  const cell = readCell(argument, "up");
  if (matchKey(cell) === "top") return levels;
  if (isHeader(cell))
    throw new InputError(`up: ${shown(cell)} is not allowed. Give a whole number, at least 1, or "top".`);
  return readNumber(cell, "up", STEP);
}

export function SCALE(levels: Argument, up: Argument, down?: Argument, first?: Argument): Table {
  const count = readNumber(levels, "levels", { whole: true, min: 2, max: LIMITS.scaleLevels });
  const lowest = readOptionalNumber(first, "first", { whole: true, min: -1e9, max: 1e9 });
  return writeScale(stepScale(count, readUp(up, count), readOptionalNumber(down, "down", STEP), lowest));
}

export function PRESET(name: Argument): Table {
  return writeScale(presetScale(readChoice(name, "name", PRESET_NAMES)));
}

/** A single column is one history; otherwise each row is one. A blank period moves no level, and stays blank. */
export function LEVEL(scale: Argument, claims: Argument, entry?: Argument): Table {
  const rules = readScale(scale);
  const start = requireEntry(readEntry(rules, entry), "a history");
  const counts = readMatrix(claims, "claims", { whole: true, min: 0, max: LIMITS.claimsInRow }, NaN);
  const isColumn = counts[0].length === 1;
  let level = start;
  return counts.map((row) => {
    if (!isColumn) level = start;
    return row.map((count) => (Number.isNaN(count) ? "" : rules.labels[(level = nextLevel(rules, level, count))]));
  });
}
