import type { Argument } from "../../tables/cells.js";
import { columnNamed, type ColumnStore, NUMBER } from "../../tables/data/column-store.js";
import { includesName } from "../../tables/data/data-settings.js";
import { storeOf } from "../../tables/data/store-of-cells.js";
import type { Settings } from "../../tables/settings.js";
import type { PricingPlan } from "./pricing-plan.js";

// A tariff prices rows without their id and period. It reads them only where a negative exposure has to be netted.

const NEGATIVE_TEXT = /^\s*[-−(].*\d|\d-\s*$/;

/** The id and period columns, if the store's exposures call for them and its table has them. */
function keysWanted({ nettingKeys, settings }: PricingPlan, store: ColumnStore): string[] {
  if (!nettingKeys.has("id") || !settings.has("exposure")) return [];
  const { numbers, codes, texts } = columnNamed(store, settings.text("exposure")!);
  let isNegative = texts.some((text) => NEGATIVE_TEXT.test(text));
  for (let row = 0; numbers && row < store.rowCount && !isNegative; row++)
    isNegative = numbers[row] < 0 && (!codes || codes[row] === NUMBER);
  const names = nettingKeys.names().flatMap((name) => nettingKeys.list(name));
  return isNegative && names.every((name) => includesName(store.headers, name)) ? names : [];
}

/** As `storeOf`, with the keys too where they are wanted. */
export function storeToPrice(
  plan: PricingPlan,
  data: Argument,
  names: readonly string[],
  optional: readonly string[] = [],
): ColumnStore {
  const store = storeOf(data, names, { optional, ids: plan.settings.list("id") });
  const keys = keysWanted(plan, store).filter((name) => !includesName(names, name));
  return keys.length > 0 ? storeOf(data, [...names, ...keys], { optional }) : store;
}

/** The plan's settings, with the keys where they are wanted and the store has kept them. */
export function settingsToNet(plan: PricingPlan, store: ColumnStore): Settings {
  const kept = store.headers.filter((_, position) => store.columns[position]);
  const keys = keysWanted(plan, store);
  const canNet = keys.length > 0 && keys.every((name) => includesName(kept, name));
  return canNet ? plan.settings.overriddenBy(plan.nettingKeys) : plan.settings;
}
