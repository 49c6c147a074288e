import type { Cell } from "../cells.js";
import { columnNamed, type ColumnStore } from "../data/column-store.js";
import { distinctCells } from "../data/distinct-cells.js";
import { isMissing } from "../data/number-column.js";
import { readingsOf } from "../number-text.js";
import { quoteName, type Settings } from "../settings.js";
import { termsOf } from "./index.js";
import { settingOf } from "./sections.js";

/** A column with more different numbers than this, and no other text than blanks, is taken for a quantity. */
const MOST_CODES = 20;

function isQuantity(store: ColumnStore, header: string): boolean {
  const { codes, cellOf } = distinctCells(columnNamed(store, header), store.rowCount);
  const cells = [...new Set(codes)].map(cellOf).filter((cell) => !isMissing(String(cell)));
  const isNumber = (cell: Cell): boolean => Object.values(readingsOf(String(cell))).some(Number.isFinite);
  return cells.length > MOST_CODES && cells.every(isNumber);
}

/** A column that only an interaction names is a shrunk factor, unless the data show that it needs a curve. */
export function withMainEffects(given: Settings, store: ColumnStore): Settings {
  return (["term", "cost"] as const).reduce((settings, section) => {
    const curves = termsOf(settings)[section].filter(({ isImplied, name }) => isImplied && isQuantity(store, name));
    const list = settingOf(section, "smooth");
    const names = [...settings.list(list), ...curves.map(({ name }) => name)];
    return curves.length > 0 ? settings.with({ [list]: names.map(quoteName).join(", ") }) : settings;
  }, given);
}
