import { COUNT_MODEL_NAMES } from "../../engine/counts/count-models.js";
import { readChoice } from "../../tables/arguments.js";
import type { StoredModel } from "../../tables/model/stored-model.js";
import { CREDIBILITY_PRICERS } from "../credibility/pricers.js";
import { countPricer } from "./count-pricer.js";
import type { Pricer } from "./pricer.js";

/** Every model that can price, by name. */
const PRICERS: Readonly<Record<string, (model: StoredModel) => Pricer>> = {
  ...Object.fromEntries(COUNT_MODEL_NAMES.map((name) => [name, countPricer])),
  ...CREDIBILITY_PRICERS,
};

const made = new WeakMap<StoredModel, Pricer>();

export function pricerOf(model: StoredModel): Pricer {
  if (!made.has(model)) made.set(model, PRICERS[readChoice(model.name, "model", Object.keys(PRICERS))](model));
  return made.get(model)!;
}
