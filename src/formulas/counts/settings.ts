import { HOLDOUT_SETTINGS, PAST_SETTINGS, READING_SETTINGS, TERM_SETTINGS } from "../../tables/data/data-settings.js";
import type { SettingsSpec } from "../../tables/settings.js";
import { CORRELOGRAM_SETTINGS } from "../credibility/settings.js";
import { PREDICT_SETTINGS, PRICE_SETTINGS } from "../pricing/settings.js";

const PANEL_SETTINGS = {
  ...PAST_SETTINGS,
  "past frequency": "The premium assumed for each past year. By default, claims over exposure of the fitted rows.",
  "past scale":
    "For NB-Beta. frequency (default) adds the past frequency to a, as the paper does; lambda first multiplies it by (a - 1) / b, so that a clean past earns its due.",
} satisfies SettingsSpec;

const STRUCTURE_SETTINGS = {
  levels: "A claim score's number of levels. Searched if left out.",
  jump: "The levels that a claim costs. Searched if left out.",
  entry: "The level of a new driver, 1 being the best. Searched if left out.",
  shape: "linear (default), 1 + delta (level - 1); or loglinear, exp(delta (level - 1)).",
} satisfies SettingsSpec;

export const FIT_SETTINGS = {
  model: "poisson (default), nb1, nb2, mvnb, nbbeta, hf-mvnb, hf-nbbeta, score-poisson, score-nb1 or score-nb2.",
  ...READING_SETTINGS,
  ...TERM_SETTINGS,
  ...PANEL_SETTINGS,
  ...STRUCTURE_SETTINGS,
  "max levels": "The most levels that a search tries. The default is 22.",
  "rank by": "What a search ranks by: loglik (default), holdout loglik, holdout poisson loglik or holdout mse.",
  ...HOLDOUT_SETTINGS,
} satisfies SettingsSpec;

export const SEARCH_SETTINGS = {
  ...FIT_SETTINGS,
  model: "score-poisson (default), score-nb1 or score-nb2.",
  top: "How many structures to list: 20 by default, or all.",
} satisfies SettingsSpec;

export const COMPARE_SETTINGS = {
  ...FIT_SETTINGS,
  model: "Not used here, and allowed so that a fit's settings serve as they are.",
  ...CORRELOGRAM_SETTINGS,
  models: "The models to compare, in order. By default, all.",
} satisfies SettingsSpec;

export const MODEL_SETTINGS = {
  model: FIT_SETTINGS.model,
  lambda: "exp(intercept).",
  tau: "The overdispersion of nb1, nb2 and their claim scores.",
  kappa: "The gamma shape of mvnb and hf-mvnb.",
  a: "NB-Beta's first parameter.",
  b: "NB-Beta's second parameter.",
  nu: "The yearly discount of a Harvey-Fernandes model.",
  delta: "A claim score's step from one level to the next.",
  ...STRUCTURE_SETTINGS,
  levels: "A claim score's number of levels.",
  jump: "The levels that a claim costs.",
  entry: "The level of a new driver, 1 being the best.",
  ...READING_SETTINGS,
  ...PANEL_SETTINGS,
  "past frequency": "The premium assumed for each past year. By default, the model's own a priori frequency.",
} satisfies SettingsSpec;

export const SETTINGS_BY_FUNCTION: Record<string, SettingsSpec> = {
  "BMS.FIT": FIT_SETTINGS,
  "BMS.SEARCH": SEARCH_SETTINGS,
  "BMS.COMPARE": COMPARE_SETTINGS,
  "BMS.PREDICT": PREDICT_SETTINGS,
  "BMS.PRICE": PRICE_SETTINGS,
  "BMS.MODEL": MODEL_SETTINGS,
};
