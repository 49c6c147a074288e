import type { Facts } from "../../../engine/notes.js";
import { counted, someRows } from "../../wording.js";
import { type ColumnStore, rowNumber } from "../column-store.js";

const MOST_EXAMPLES = 5;

/** Counts the rows of a store that a doubt is about, and keeps the topmost as examples. */
export class Places {
  count = 0;
  private top: number[] = [];

  constructor(private readonly store: ColumnStore) {}

  /** The rows that `flags` marks with 1. */
  static flagged(store: ColumnStore, flags: Uint8Array): Places {
    const places = new Places(store);
    for (let row = flags.indexOf(1); row >= 0; row = flags.indexOf(1, row + 1)) places.add(row);
    return places;
  }

  add(row: number): void {
    this.count++;
    if (this.top.length === MOST_EXAMPLES && row > this.top[MOST_EXAMPLES - 1]) return;
    this.top = [...this.top, row].sort((left, right) => left - right).slice(0, MOST_EXAMPLES);
  }

  get first(): number {
    return this.top[0];
  }

  /** "3 rows (rows 2, 5 and 9)". Of a history and the rows to price, the examples come from one, which is named. */
  toString(): string {
    const { rows, table } = this.examples();
    return `${counted(this.count, "row")} (${someRows(table.unit, rows, this.count)}${suffixOf(this.store, table)})`;
  }

  facts(column: string): Facts {
    const { rows } = this.examples();
    return { column, row: rows[0], rows, count: this.count };
  }

  private examples(): { rows: number[]; table: Table } {
    const table = tableAt(this.store, this.first);
    const own = this.top.filter((row) => tableAt(this.store, row).name === table.name);
    return { rows: own.map((row) => rowNumber(this.store, row)), table };
  }
}

interface Table {
  name: string;
  unit: "line" | "row";
}

const suffixOf = ({ parts, places }: ColumnStore, { name }: Table): string => (parts || places ? ` of ${name}` : "");

function tableAt({ parts, ...store }: ColumnStore, row: number): Table {
  const { file, title, places } = parts ? parts[row < parts[0].rowCount ? 0 : 1] : store;
  return { name: file?.name ?? places?.[row].title ?? title ?? "data", unit: file ? "line" : "row" };
}

/** "row 7"; in a file "line 7"; and beside a second table, "line 7 of history.csv". */
export function rowName(store: ColumnStore, row: number): string {
  const table = tableAt(store, row);
  return `${table.unit} ${rowNumber(store, row)}${suffixOf(store, table)}`;
}

/** At most `most` of the rows below `size`, evenly spread. */
export function spreadRows(size: number, most: number): Int32Array {
  const count = Math.min(size, most);
  return new Int32Array(count).map((_, index) => Math.floor((index * size) / count));
}
