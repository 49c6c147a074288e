import { HOLDOUT_SETTINGS, READING_SETTINGS, TERM_SETTINGS } from "../../tables/data/data-settings.js";
import type { SettingsSpec } from "../../tables/settings.js";

export const CORRELOGRAM_SETTINGS = {
  correlogram:
    "For dynamic. estimated (default) uses rho as estimated wherever it is valid; fitted, a permanent part plus a geometric one; ar1, an AR(1) of log risk.",
} satisfies SettingsSpec;

export const COST_SETTINGS = {
  cost: "The column of amounts in the costs table.",
  "cost factors": "The cost tariff's factors. Without this and cost numeric, the rating columns serve both sides.",
  "cost numeric": "The cost tariff's numeric columns.",
  heterogeneity: "For a cost model. fitted (default), or none for the a priori tariff alone.",
} satisfies SettingsSpec;

const UNUSED = "Not used here, and allowed so that a count model's settings serve as they are.";

export const CREDIBILITY_SETTINGS = {
  model: "static, dynamic (default), cost-gamma, cost-lognormal or pure-premium.",
  ...READING_SETTINGS,
  ...TERM_SETTINGS,
  ...CORRELOGRAM_SETTINGS,
  ...HOLDOUT_SETTINGS,
  ...COST_SETTINGS,
  experience: UNUSED,
  past: UNUSED,
} satisfies SettingsSpec;

export const SETTINGS_BY_FUNCTION: Record<string, SettingsSpec> = { "CRED.FIT": CREDIBILITY_SETTINGS };
