import { type Scale, scaleFromRule } from "./scale.js";

interface Preset {
  /** The best level's label. */
  first: number;
  /** Premiums in percent, best level first; or only the number of levels. */
  percents: readonly number[] | number;
  /** The entry level's label. Default: the worst level. */
  entry?: number;
  /** The levels lost by one claim or more. A claim-free year always gains one. */
  penalty: (claims: number, level: number) => number;
}

/** One claim costs the two best levels three steps; any other claim costs the whole discount. */
const protectedDiscount: Preset["penalty"] = (claims, level) => (claims === 1 && level < 2 ? 3 : Infinity);

/** Dated examples, not today's law. The manual gives each one's date or source. */
const PRESETS = {
  belgium: {
    first: 0,
    percents: [54, 54, 54, 57, 60, 63, 66, 69, 73, 77, 81, 85, 90, 95, 100, 105, 111, 117, 123, 130, 140, 160, 200],
    entry: 11,
    penalty: (claims) => 5 * claims - 1,
  },
  switzerland: {
    first: 0,
    percents: [45, 50, 55, 60, 65, 70, 75, 80, 90, 100, 110, 120, 130, 140, 155, 170, 185, 200, 215, 230, 250, 270],
    entry: 9,
    penalty: (claims) => 4 * claims,
  },
  italy: { first: 1, percents: 18, entry: 14, penalty: (claims) => 3 * claims - 1 },
  taiwan: {
    first: 1,
    percents: [70, 74, 82, 100, 110, 120, 130, 140, 150, 160],
    entry: 4,
    penalty: (claims) => 3 * claims,
  },
  brazil: { first: 1, percents: [65, 70, 75, 80, 85, 90, 100], penalty: (claims) => claims },
  malaysia: { first: 1, percents: [45, 55, 61.67, 70, 75, 100], penalty: () => Infinity },
  singapore: { first: 1, percents: [50, 60, 70, 80, 90, 100], penalty: protectedDiscount },
  "hong kong": { first: 1, percents: [40, 50, 60, 70, 80, 100], penalty: protectedDiscount },
  uk: { first: 1, percents: [40, 50, 60, 75, 100], penalty: (claims) => 2 * claims },
} satisfies Record<string, Preset>;

export type PresetName = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];

export function presetScale(name: PresetName): Scale {
  const { first, percents, entry, penalty }: Preset = PRESETS[name];
  const premiums =
    typeof percents === "number"
      ? Array<number>(percents).fill(NaN)
      : percents.map((percent) => Number(`${percent}e-2`));
  return {
    ...scaleFromRule(premiums.length, first, (level, claims) => level + (claims === 0 ? -1 : penalty(claims, level))),
    premiums,
    entry: entry === undefined ? premiums.length - 1 : entry - first,
  };
}
