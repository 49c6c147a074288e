import { InputError, inputError } from "../engine/errors.js";
import { type Argument, type Cell, cellText, isBlank, isOmitted, matchKey, plainRows } from "./cells.js";
import { decidedMark, isAmbiguous, numberUnder, readingsOf, typedNumber } from "./number-text.js";
import { listed, shown, suggestion } from "./wording.js";

/** What a number must be. `min` and `max` are allowed values; `above` and `below` are not. */
export interface NumberRule {
  min?: number;
  max?: number;
  above?: number;
  below?: number;
  whole?: boolean;
}

export function obeys(value: number, { min, max, above, below, whole }: NumberRule): boolean {
  return (
    Number.isFinite(value) &&
    (!whole || Number.isInteger(value)) &&
    value >= (min ?? -Infinity) &&
    value <= (max ?? Infinity) &&
    value > (above ?? -Infinity) &&
    value < (below ?? Infinity)
  );
}

/** "a whole number, at least 2 and at most 500". */
export function describeRule({ min, max, above, below, whole }: NumberRule): string {
  const bounds = Object.entries({ "at least": min, above, "at most": max, below }).flatMap(([words, bound]) =>
    bound === undefined ? [] : `${words} ${bound.toLocaleString("en-US", { maximumFractionDigits: 12 })}`,
  );
  return `a ${whole ? "whole " : ""}number${bounds.length ? `, ${bounds.join(" and ")}` : ""}`;
}

function refusal(where: string, cell: Cell, rule: NumberRule): InputError {
  return inputError("input/not-allowed", `${where}: ${shown(cell)} is not allowed. Give ${describeRule(rule)}.`, {
    where,
    value: String(cell),
  });
}

/** The single cell of an argument. */
export function readCell(argument: Argument, name: string): Cell {
  const cells = plainRows(argument).flat();
  if (cells.length > 1) throw new InputError(`${name}: ${cells.length} cells were given. Give one value.`);
  return cells[0] ?? "";
}

export function readNumber(argument: Argument, name: string, rule: NumberRule = {}): number {
  if (typeof argument === "number" && obeys(argument, rule)) return argument;
  const cell = readCell(argument, name);
  if (isBlank(cell)) throw new InputError(`${name} is missing. Give ${describeRule(rule)}.`);
  const value = typeof cell === "number" ? cell : typedNumber(String(cell));
  if (!obeys(value, rule)) throw refusal(name, cell, rule);
  return value;
}

export function readOptionalNumber(argument: Argument, name: string, rule: NumberRule = {}): number | undefined {
  return isOmitted(argument) ? undefined : readNumber(argument, name, rule);
}

/** One of `choices`, in any letter case; `fallback` if the argument is left out. */
export function readChoice<Choice extends string>(
  argument: Argument,
  name: string,
  choices: readonly Choice[],
  fallback?: Choice,
): Choice {
  const text = cellText(readCell(argument, name));
  const choice = text === "" ? fallback : choices.find((known) => matchKey(known) === matchKey(text));
  if (choice !== undefined) return choice;
  const fault =
    text === "" ? `${name} is missing.` : `${name}: ${shown(text)} is not known.${suggestion(text, choices)}`;
  throw inputError("input/unknown-choice", `${fault} Choose ${listed(choices)}.`, {
    where: name,
    value: text,
    choices,
  });
}

/** A range of numbers, in its own shape. A blank is an error, unless `blank` gives its value (NaN is allowed). */
export function readMatrix(argument: Argument, name: string, rule: NumberRule = {}, blank?: number): number[][] {
  const rows = plainRows(argument);
  if (!rows[0]?.length) throw new InputError(`${name} is empty. Give a number or a range of numbers.`);
  const texts = rows.flatMap((row) => row.filter((cell) => typeof cell === "string"));
  const mark = decidedMark(texts.map(readingsOf));
  const read = (cell: Cell, row: number, column: number): number => {
    if (typeof cell === "number" && obeys(cell, rule)) return cell;
    if (blank !== undefined && isBlank(cell)) return blank;
    const where = `${name}${rows.length > 1 ? `, row ${row + 1}` : ""}${rows[0].length > 1 ? `, column ${column + 1}` : ""}`;
    const readings = readingsOf(String(cell));
    if (typeof cell === "string" && !mark && isAmbiguous(readings)) {
      throw new InputError(
        `${where}: ${shown(cell)} may be ${readings["."]} or ${readings[","]}. Enter it as a number.`,
      );
    }
    const value = typeof cell === "string" ? numberUnder(readings, mark) : NaN;
    if (!obeys(value, rule)) throw refusal(where, cell, rule);
    return value;
  };
  return rows.map((cells, row) => cells.map((cell, column) => read(cell, row, column)));
}

export interface Vector {
  values: number[];
  /** True if the argument was a row of several cells. */
  isRow: boolean;
}

/** One row or one column of numbers. Blanks are as in `readMatrix`. */
export function readVector(argument: Argument, name: string, rule: NumberRule = {}, blank?: number): Vector {
  const rows = readMatrix(argument, name, rule, blank);
  if (rows.length > 1 && rows[0].length > 1) {
    throw new InputError(
      `${name}: the range has ${rows.length} rows and ${rows[0].length} columns. Give one row or one column.`,
    );
  }
  return { values: rows.flat(), isRow: rows[0].length > 1 };
}
