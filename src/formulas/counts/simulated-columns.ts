import type { Draws } from "../../engine/counts/draws.js";
import { InputError } from "../../engine/errors.js";
import type { LevelEffect, NumericEffect, Tariff } from "../../engine/regression/tariff.js";
import { type Cell, matchKey } from "../../tables/cells.js";
import { bandLabels, readBands } from "../../tables/data/bands.js";
import { serialOf } from "../../tables/data/dates.js";
import { BLANK_LEVEL } from "../../tables/data/level-column.js";
import { levelCell } from "../../tables/model/tariff-lines.js";
import type { Settings } from "../../tables/settings.js";

/** A cell of a simulated row, and what it adds to the row's log rate. */
export interface Drawn {
  cell: Cell;
  effect: number;
}

/** A column of a simulated table. It is drawn once a policyholder, and may then vary with the period, counted from 0. */
export interface SimulatedColumn {
  name: string;
  draw: (holder: number, draws: Draws) => (period: number) => Drawn;
}

const plain = (name: string, cellAt: (holder: number, period: number) => Cell): SimulatedColumn => ({
  name,
  draw: (holder) => (period) => ({ cell: cellAt(holder, period), effect: 0 }),
});

/** A banded level is written as the number at which its band starts. */
function cellOfLevel({ label }: LevelEffect, cuts: readonly number[] | undefined): Cell {
  if (label === BLANK_LEVEL) return "";
  return cuts ? (cuts[bandLabels(cuts).indexOf(label) - 1] ?? cuts[0] - 1) : levelCell(label);
}

function factorColumn(
  { name, levels }: Tariff["factors"][number],
  settings: Settings,
  periods: number,
): SimulatedColumn {
  const cuts = readBands(settings).get(matchKey(name));
  const usable = levels.filter(({ estimate }) => estimate > -Infinity);
  const drawn = usable.map((level) => ({ cell: cellOfLevel(level, cuts), effect: level.estimate }));
  if (matchKey(name) === matchKey(settings.text("period"))) {
    if (periods <= drawn.length) return { name, draw: () => (period) => drawn[period] };
    throw new InputError(
      `periods: the model rates by ${name}, and can price ${drawn.length} of them. Ask for at most that many.`,
    );
  }
  let total = 0;
  const running = usable.map(({ exposure }) => (total += exposure ?? 1));
  return {
    name,
    draw: (_, draws) => {
      const ticket = draws.uniform() * total;
      const level =
        drawn[
          Math.max(
            running.findIndex((share) => ticket < share),
            0,
          )
        ];
      return () => level;
    },
  };
}

function numericColumn(
  { name, estimate, mean = 0, deviation = 0 }: NumericEffect,
  settings: Settings,
  periods: number,
): SimulatedColumn {
  const at = (value: number): Drawn => ({ cell: value, effect: estimate * value });
  const step = settings.choice("period type", ["number", "date"]) === "date" ? 365 : 1;
  if (matchKey(name) === matchKey(settings.text("period")))
    return { name, draw: () => (period) => at(Math.round(mean - (step * (periods - 1)) / 2) + step * period) };
  return {
    name,
    draw: (_, draws) => {
      const drawn = at(mean + deviation * draws.normal());
      return () => drawn;
    },
  };
}

/**
 * The columns that a model reads, but for the claims. Every policyholder is a new driver, insured for whole years.
 * Levels are drawn independently by their share of exposure, and numeric columns from a normal law like the fitted data's.
 */
export function simulatedColumns(tariff: Tariff, settings: Settings, periods: number): SimulatedColumn[] {
  const terms = [
    ...tariff.factors.map((factor) => factorColumn(factor, settings, periods)),
    ...tariff.numerics.map((numeric) => numericColumn(numeric, settings, periods)),
  ];
  const usesDates = settings.choice("period type", ["number", "date"]) === "date";
  const named = (setting: string, cellAt: (holder: number, period: number) => Cell): SimulatedColumn[] =>
    settings.has(setting) ? [plain(settings.text(setting)!, cellAt)] : [];
  const others = [
    ...(settings.has("id") ? settings.list("id") : ["id"]).map((name) => plain(name, (holder) => holder + 1)),
    plain(settings.text("period") ?? "period", (_, period) =>
      usesDates ? serialOf(2001, 1, 1) + 365 * period : period + 1,
    ),
    ...named("exposure", () => 1),
    ...named("offset", () => 1),
    ...named("experience", (_, period) => period),
    ...settings.list("past").map((name) => plain(name, () => "")),
  ];
  // A column with two roles is written once, as the rating term that it is.
  const byKey = new Map([...others, ...terms].map((column) => [matchKey(column.name), column]));
  return [...byKey.values()];
}
