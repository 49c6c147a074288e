import { InputError } from "../../engine/errors.js";
import { ANY_MODEL } from "../../models/index.js";
import type { Model } from "../../models/model.js";
import type { Pricer } from "../../models/shared/pricer.js";
import { type Argument, isOmitted, matchKey } from "../../tables/cells.js";
import { columnsNamedIn, PAST_SETTINGS } from "../../tables/data/data-settings.js";
import { readModel, type StoredModel } from "../../tables/model/stored-model.js";
import { quoteName, readSettings, type Settings, type SettingsSpec } from "../../tables/settings.js";
import { counted } from "../../tables/wording.js";
import { PREDICT_SETTINGS } from "./settings.js";

/** A model, with the settings under which it reads the rows to price. */
export interface PricingPlan {
  stored: StoredModel;
  model: Model;
  pricer: Pricer;
  settings: Settings;
  /** The columns that a table must have, and those that it may. The claims are optional where no history is read. */
  columns: string[];
  optionalColumns: string[];
}

const TERM_LISTS = ["factors", "numeric", "cost factors", "cost numeric"];

/** Other headers for the rating columns must match the model's one for one, and bands follow their columns. */
function renamedBands(stored: Settings, overrides: Settings): string | undefined {
  const newNames = new Map<string, string>();
  for (const list of TERM_LISTS.filter((name) => overrides.has(name))) {
    const [before, after] = [stored.list(list), overrides.list(list)];
    if (before.length !== after.length) {
      throw new InputError(
        `${list}: the model has ${counted(before.length, "such column")}, not ${after.length}. Give a header for each, in the model's order.`,
      );
    }
    const moved = after.find(
      (name, index) =>
        matchKey(name) !== matchKey(before[index]) && before.some((old) => matchKey(old) === matchKey(name)),
    );
    if (moved !== undefined)
      throw new InputError(
        `${list}: "${moved}" has another place in the model. List the columns in the model's order: ${before.join(", ")}.`,
      );
    before.forEach((name, index) => newNames.set(matchKey(name), after[index]));
  }
  const bands = stored
    .pairs("bands")
    .map(([name, cuts]) => `${quoteName(newNames.get(matchKey(name)) ?? name)}:${quoteName(cuts)}`);
  return bands.join(", ") || undefined;
}

const pricers = new WeakMap<StoredModel, Pricer>();

function makePlan(stored: StoredModel, overrides: Settings): PricingPlan {
  const model = ANY_MODEL.named(stored.name);
  const pricer = pricers.get(stored) ?? model.pricer(stored);
  pricers.set(stored, pricer);
  const unneeded = model.history === "none" ? ["id", "period", ...Object.keys(PAST_SETTINGS)] : [];
  const settings = stored.settings
    .within(PREDICT_SETTINGS)
    .overriddenBy(overrides)
    .with({ bands: renamedBands(stored.settings, overrides) })
    .without(unneeded);
  const optionalColumns = model.history === "none" && settings.has("claims") ? [settings.text("claims")!] : [];
  const columns = columnsNamedIn(optionalColumns.length > 0 ? settings.with({ claims: undefined }) : settings);
  return { stored, model, pricer, settings, columns, optionalColumns };
}

const lastPlans = new WeakMap<StoredModel, { overrides: string; spec: SettingsSpec; plan: PricingPlan }>();

/** A column of formulas shares one model and one settings text, so each model's last plan is kept. */
export function planPricing(
  modelTable: Argument,
  settings: Argument,
  spec: SettingsSpec = PREDICT_SETTINGS,
): PricingPlan {
  const stored = readModel(modelTable);
  const overrides = isOmitted(settings)
    ? ""
    : JSON.stringify(settings, (_, value: unknown) => (typeof value === "bigint" ? String(value) : value));
  const last = lastPlans.get(stored);
  if (last?.overrides === overrides && last.spec === spec) return last.plan;
  const plan = makePlan(stored, readSettings(settings, spec));
  lastPlans.set(stored, { overrides, spec, plan });
  return plan;
}
