import type { Note } from "../../engine/notes.js";
import { reportProgress } from "../../engine/progress.js";
import type { Pricing } from "../../formulas/guidance/pricing/price-rows.js";
import { pricedRows } from "../../formulas/guidance/pricing/summary.js";
import type { Cell } from "../../tables/cells.js";
import type { ColumnStore } from "../../tables/data/column-store.js";
import { readColumns, type ReadOptions, sheetNames } from "../../tables/files/read-file.js";
import { writeCsv } from "../../tables/files/write-csv.js";
import { postProgress } from "../../worker/serve.js";

const ROWS_IN_PART = 10_000;

export function sheetsOfFile(file: File): Promise<string[]> {
  return sheetNames({ name: file.name, content: file });
}

export function columnsOfFile(file: File, options: Pick<ReadOptions, "sheet" | "encoding">): Promise<ColumnStore> {
  return readColumns({ name: file.name, content: file }, { ...options, onProgress: postProgress });
}

export function notesOfFile(store: ColumnStore): Note[] {
  return store.file?.notes ?? [];
}

function* priceTable(pricing: Pricing): Generator<Cell[]> {
  for (let from = 0; from < pricing.rows.length; from += ROWS_IN_PART) {
    reportProgress("Writing the prices", from / pricing.rows.length);
    const { inputs, predicted, changes } = pricedRows(pricing, from, ROWS_IN_PART);
    for (let row = from === 0 ? 0 : 1; row < inputs.length; row++)
      yield [...inputs[row], ...predicted[row], ...changes[row]];
  }
}

/** What the sheet of prices would show, as CSV. */
export function pricesFile(pricing: Pricing): Blob {
  const parts = Array.from(writeCsv(priceTable(pricing)), (bytes) => new Blob([bytes as BufferSource]));
  return new Blob(parts, { type: "text/csv" });
}
