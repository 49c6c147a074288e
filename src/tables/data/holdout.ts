import { InputError } from "../../engine/errors.js";
import { drawShare } from "../../engine/validation/draw-share.js";
import { cellText } from "../cells.js";
import type { Settings } from "../settings.js";
import { shown } from "../wording.js";
import { cellAt, columnNamed, type ColumnStore, type NamedColumn } from "./column-store.js";
import { holdoutPair, SEED_RULE } from "./data-settings.js";
import { distinctCells } from "./distinct-cells.js";
import { type HolderCodes, idKey } from "./id-columns.js";
import { levelKey } from "./level-column.js";
import type { RowLedger } from "./row-ledger.js";

/** 1 for each row that has a value of a holdout by value. `check` is shown which rows have each value. */
export function hasHeldOutValue(
  settings: Settings,
  store: ColumnStore,
  check?: (isAt: (row: number) => boolean, name: string, value: string) => void,
): Uint8Array {
  const heldOut = new Uint8Array(store.rowCount);
  const [first] = holdoutPair(settings)!;
  for (const [name, value] of settings.pairs("holdout")) {
    if (levelKey(name) !== levelKey(first))
      throw new InputError(`holdout: ${shown(first)} and ${shown(name)} are two columns. Use one.`);
    const { codes, count, cellOf } = distinctCells(columnNamed(store, name), heldOut.length);
    const matches = Array.from({ length: count }, (_, code) => levelKey(cellOf(code)) === levelKey(value));
    check?.((row) => matches[codes[row]], name, value);
    for (let row = 0; row < heldOut.length; row++) if (matches[codes[row]]) heldOut[row] = 1;
  }
  return heldOut;
}

function byValue(settings: Settings, ledger: RowLedger): Uint8Array {
  return hasHeldOutValue(settings, ledger.store, (isAt, name, value) => {
    if (!ledger.marks.some((mark, row) => mark === 0 && isAt(row)))
      throw new InputError(`holdout: no row of data has ${shown(value)} in ${name}. Name a value of that column.`);
  });
}

/** Without an id each row is a policyholder, named by its cells and by how many rows like it came before. */
function rowsAsHolders(columns: readonly NamedColumn[], rows: Int32Array): string[] {
  const seen = new Map<string, number>();
  return Array.from(rows, (row) => {
    const cells = columns.map((column) => cellText(cellAt(column, row))).join("\u001f");
    seen.set(cells, (seen.get(cells) ?? 0) + 1);
    return `${cells}\u001f${seen.get(cells)}`;
  });
}

export interface HoldoutColumns {
  all: NamedColumn[];
  ids: NamedColumn[];
  holders: () => HolderCodes;
}

function byShare(settings: Settings, { all, ids, holders }: HoldoutColumns, ledger: RowLedger): Uint8Array {
  const share = settings.number("holdout", { above: 0, below: 1 })!;
  const seed = settings.number("seed", SEED_RULE) ?? 1;
  const heldOut = new Uint8Array(ledger.store.rowCount);
  const rows = ledger.keptRows();
  if (ids.length === 0) {
    drawShare(rowsAsHolders(all, rows), share, seed).forEach((drawn, index) => (heldOut[rows[index]] = drawn));
    return heldOut;
  }
  const { codes, count } = holders();
  const positionOfCode = new Int32Array(count).fill(-1);
  const names: string[] = [];
  for (const row of rows)
    if (positionOfCode[codes[row]] < 0) positionOfCode[codes[row]] = names.push(idKey(ids, row)) - 1;
  const drawn = drawShare(names, share, seed);
  for (const row of rows) heldOut[row] = drawn[positionOfCode[codes[row]]];
  return heldOut;
}

/** 1 for each row of the store that the `holdout` setting keeps out of the fit. */
export function readHoldout(settings: Settings, columns: HoldoutColumns, ledger: RowLedger): Uint8Array | undefined {
  if (!settings.has("holdout")) return undefined;
  const heldOut = holdoutPair(settings) ? byValue(settings, ledger) : byShare(settings, columns, ledger);
  const has = (flag: number): boolean => heldOut.some((value, row) => value === flag && ledger.marks[row] === 0);
  if (!has(0)) throw new InputError("holdout: it takes every row, and leaves nothing to fit. Hold out less.");
  if (!has(1)) throw new InputError("holdout: it takes no row, and leaves nothing to score. Hold out more.");
  return heldOut;
}
