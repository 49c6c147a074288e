import { InputError } from "../../engine/errors.js";
import type { Factor } from "../../engine/portfolio/portfolio.js";
import { matchKey } from "../cells.js";
import { checkLimit, LIMITS } from "../limits.js";
import { typedNumber } from "../number-text.js";
import type { Settings } from "../settings.js";
import { shown } from "../wording.js";
import { BLANK_LEVEL, levelKey } from "./level-column.js";

/** Each banded column's cut points, by the column's key. */
export function readBands(settings: Settings): Map<string, number[]> {
  const bands = new Map<string, number[]>();
  for (const [column, text] of settings.pairs("bands")) {
    const cuts = text.split("/").map(typedNumber);
    if (!cuts.every((cut, index) => cut > (cuts[index - 1] ?? -Infinity))) {
      throw new InputError(`bands: ${shown(text)} is not a list of rising numbers. Write it as ${column}:25/35/50.`);
    }
    checkLimit(cuts.length, LIMITS.parameters, "cut points", "Use fewer bands.");
    if (bands.has(matchKey(column))) throw new InputError(`bands: ${shown(column)} is listed twice. Keep one.`);
    bands.set(matchKey(column), cuts);
  }
  return bands;
}

/** The labels of the bands, lowest first. Stored models hold them, so they never change. */
export function bandLabels(cuts: readonly number[]): string[] {
  return [
    `under ${cuts[0]}`,
    ...cuts.map((cut, index) => (index + 1 < cuts.length ? `${cut} to under ${cuts[index + 1]}` : `${cut} and over`)),
  ];
}

/** NaN, a blank, is a level of its own. */
export function bandedFactor(name: string, values: Float64Array, cuts: readonly number[]): Factor {
  const labels = [...bandLabels(cuts), BLANK_LEVEL];
  const codes = new Uint16Array(values.length);
  for (let row = 0; row < values.length; row++) {
    let band = 0;
    while (band < cuts.length && values[row] >= cuts[band]) band++;
    codes[row] = Number.isNaN(values[row]) ? cuts.length + 1 : band;
  }
  return { name, labels, keys: labels.map(levelKey), codes };
}
