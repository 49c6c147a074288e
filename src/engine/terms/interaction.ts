import { sum } from "../numerics/linear-algebra.js";
import type { Numbers } from "../portfolio/grouping.js";
import type { Factor, RatingColumn } from "../portfolio/portfolio.js";
import { type Contrast, stepsAlong, valuesOf } from "../regression/penalty.js";
import { findBanding, type FoundBanding } from "./cuts.js";
import {
  type Effect,
  type FittedRows,
  type FittedTerm,
  type LevelTerm,
  type LevelTotals,
  priceableEffects,
} from "./term.js";

/** One column of an interaction, as levels. The first `ordered` of them are bands of a number. */
export interface Side {
  variable: Factor;
  ordered: number;
}

const FINENESS = { values: 10, bands: 10 };
/** The search starts from effects of about 10%. */
const START = 100;

export const sideShape = (column: Numbers, rows: FittedRows): FoundBanding => findBanding(column, rows, FINENESS);

export const cellCount = ([first, second]: readonly Side[]): number =>
  first.variable.labels.length * second.variable.labels.length;

/**
 * The cells of two columns, drawn towards 1, and towards their neighbours along a side that has an order. Each
 * level's cells average to 1, so that its main effect stays in its own term. `labelOf` names a cell, and `read` makes the fitted term from the cells' effects.
 */
export function interactionTerm(
  name: string,
  sides: readonly [Side, Side],
  labelOf: (levels: [number, number]) => NonNullable<Effect["level"]>,
  read: (effects: Effect[], edf?: number) => FittedTerm,
  start = START,
): LevelTerm {
  const [first, second] = sides.map(({ variable }) => variable);
  const across = second.labels.length;
  const cells = Array.from({ length: cellCount(sides) }, (_, cell): [number, number] => [
    Math.floor(cell / across),
    cell % across,
  ]);
  const named = cells.map(labelOf);
  const codes = new Uint16Array(first.codes.length);
  for (let row = 0; row < codes.length; row++) codes[row] = first.codes[row] * across + second.codes[row];

  /** For each level of the other side, the cells along this side's bands. */
  const linesAlong = (side: number): number[][] =>
    sides[1 - side].variable.labels.map((_, other) =>
      [...cells.keys()].filter((cell) => cells[cell][1 - side] === other && cells[cell][side] < sides[side].ordered),
    );
  /** For each level of either side, the mean of its cells, weighted by exposure. */
  const margins = ({ exposure }: LevelTotals): Contrast[] =>
    sides.flatMap(({ variable }, side) =>
      variable.labels.map((_, level) => {
        const own = [...cells.keys()].filter((cell) => cells[cell][side] === level && exposure[cell] > 0);
        const total = sum(own.map((cell) => exposure[cell]));
        return own.map((cell) => [cell, exposure[cell] / total] as const);
      }),
    );
  // A cell without data has an estimate only where it has neighbours, and both its levels have data.
  const usedCells = ({ exposure }: LevelTotals): boolean[] => {
    const seen = [0, 1].map((side) => new Set(cells.flatMap((cell, index) => (exposure[index] > 0 ? cell[side] : []))));
    const isBand = (level: number, side: number): boolean => level < sides[side].ordered;
    return cells.map(
      (cell, index) => exposure[index] > 0 || (cell.some(isBand) && cell.every((level, side) => seen[side].has(level))),
    );
  };
  return {
    variable: { name, codes, labels: named.map(({ label }) => label), keys: named.map(({ key }) => key) },
    isInteraction: true,
    roles: (totals) => usedCells(totals).map((isUsed) => (isUsed ? "free" : "average")),
    smoother: (totals) => {
      const used = usedCells(totals);
      const steps = [0, 1].map((side) =>
        linesAlong(side).flatMap((line) => stepsAlong(line.filter((cell) => used[cell]))),
      );
      const smooth = steps.filter(({ length }) => length > 0).map((contrasts) => ({ weight: start / 2, contrasts }));
      return {
        penalties: [{ weight: start / (1 + smooth.length), contrasts: valuesOf([...cells.keys()]) }, ...smooth],
        zeros: margins(totals),
      };
    },
    fitted: read,
  };
}

/** Gives a row's level on one side, as a position in `keys`. It reads the column when it is called. */
export interface SideReader {
  keys: readonly string[];
  labels: readonly string[];
  levelAt: (row: number) => number;
}

/** A cell that the table lacks gets 1, which leaves the row with its two main effects. */
export function fittedInteraction(
  name: string,
  effects: Effect[],
  readers: (columns: readonly RatingColumn[]) => SideReader[],
  keyOf: (keys: string[]) => string,
  edf = NaN,
): FittedTerm {
  const known = priceableEffects(effects);
  return {
    name,
    effects,
    parameters: edf,
    isPenalised: true,
    on: (columns) => {
      const [first, second] = readers(columns);
      const byCell = new Map<number, number>();
      const effectAt = (row: number): number => {
        const [left, right] = [first.levelAt(row), second.levelAt(row)];
        const cell = left * second.keys.length + right;
        let effect = byCell.get(cell);
        if (effect === undefined)
          byCell.set(cell, (effect = known.get(keyOf([first.keys[left], second.keys[right]])) ?? 0));
        return effect;
      };
      return {
        name: columns.map((column) => column.name).join("*"),
        addEffects: (logRates) => {
          for (let row = 0; row < logRates.length; row++) logRates[row] += effectAt(row);
        },
        valueAt: (row) => [first, second].map(({ labels, levelAt }) => labels[levelAt(row)]).join(" * "),
      };
    },
  };
}
