import type { Argument, Table } from "../tables/cells.js";
import type { ColumnStore } from "../tables/data/column-store.js";
import { columnsNamedIn } from "../tables/data/data-settings.js";
import { fingerprintOf } from "../tables/data/fingerprint.js";
import { storeOf } from "../tables/data/store-of-cells.js";
import type { Settings } from "../tables/settings.js";

const MOST_RESULTS = 12;
const results = new Map<string, Table>();

/**
 * Excel reruns a formula for no reason, so the last few fits are remembered by their data and settings.
 * `formula` names the work, and anything else that its result depends on.
 */
export function rememberedFit(
  formula: string,
  data: Argument,
  settings: Settings,
  fit: (store: ColumnStore) => Table,
): Table {
  const store = storeOf(data, columnsNamedIn(settings));
  const key = JSON.stringify([
    formula,
    settings.names().map((name) => [name, settings.cells(name)]),
    fingerprintOf(store),
  ]);
  const table = results.get(key) ?? fit(store);
  results.delete(key);
  results.set(key, table);
  if (results.size > MOST_RESULTS) results.delete(results.keys().next().value!);
  return table.map((row) => [...row]);
}
