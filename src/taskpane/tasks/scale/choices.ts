import type { ScoreScale } from "../../../engine/score/structure.js";
import type { CountColumns } from "../../../formulas/guidance/scale/count-columns.js";
import { counted } from "../../../tables/wording.js";
import type { DataSource } from "../../data/source.js";
import type { SettingValues } from "../../results/result-sheet.js";
import { type Choose, useChoices } from "../../state/choices.js";

export interface ScaleChoices {
  start: "preset" | "rule" | "range" | "score";
  preset: string;
  levels: number;
  up: string;
  down: number;
  range?: DataSource;
  /** A claim score sent from its own task. It comes before `scoreKey`. */
  claimScore?: ScoreScale;
  scoreKey?: string;
  /** A level's label. Without it, the scale's own entry level. */
  entry?: string;

  riskFrom: "counts" | "tariff" | "figures";
  counts?: DataSource;
  countColumns?: CountColumns;
  law: keyof typeof LAWS;
  modelKey?: string;
  policies?: DataSource;
  /** Replaces the variance that is estimated for a tariff. */
  remainingVariance?: number;
  frequency: number;
  variance: number;

  /** In percent. */
  eta: number;
  shape: "free" | "linear";
  counted: "long run" | "horizon" | "lapse";
  horizon: number;
  lapse: number;

  /** The years since entry at which shares are shown. */
  years: number;
  basePremium: number;
  meanCost: number;
  discountRate: number;
}

/** The arguments of `BMS.RISK` for each law on offer. */
export const LAWS = {
  gamma: { family: "gamma", points: undefined },
  two: { family: "npmle", points: 2 },
  npmle: { family: "npmle", points: undefined },
};

const DEFAULTS: ScaleChoices = {
  start: "preset",
  preset: "taiwan",
  levels: 9,
  up: "3",
  down: 1,
  riskFrom: "counts",
  law: "gamma",
  frequency: 0.1,
  variance: 1,
  eta: 50,
  shape: "free",
  counted: "long run",
  horizon: 10,
  lapse: 0.1,
  years: 5,
  basePremium: 500,
  meanCost: 3000,
  discountRate: 0.05,
};

export function useScaleChoices(): [ScaleChoices, Choose<ScaleChoices>] {
  return useChoices(DEFAULTS);
}

/** Which policies count. `BMS.DESIGN` and `BMS.METRICS` share these. */
export function regimeSettings(
  { counted: regime, horizon, lapse }: ScaleChoices,
  entry: SettingValues[string],
): SettingValues {
  return { entry, horizon: regime === "horizon" ? horizon : undefined, lapse: regime === "lapse" ? lapse : undefined };
}

export function severitySettings({ eta, shape }: ScaleChoices): SettingValues {
  return { balance: "premium", eta: eta / 100, shape };
}

export function retentionSettings({ basePremium, meanCost, discountRate }: ScaleChoices): SettingValues {
  return {
    "base premium": basePremium,
    "mean cost": meanCost,
    "discount rate": discountRate,
    "cost law": "lognormal",
    "cost cv": 2,
  };
}

/** The years after which the sheet gives newcomers' shares. */
export const SHARE_YEARS = [1, 5, 10];

export function sharesName(when: number | ScaleChoices["counted"]): string {
  if (typeof when === "number") return `After ${counted(when, "year")}`;
  return { "long run": "Long run", horizon: "First years", lapse: "In force" }[when];
}
