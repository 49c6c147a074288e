import type { Table } from "../../tables/cells.js";
import { withCommas } from "../../tables/wording.js";
import type { Area } from "../sheets/addresses.js";
import type { Activity } from "../worker/activity.js";
import { errorCode, inExcel } from "./run.js";
import { type Place, rangeAt } from "./sources.js";

// Excel on the web refuses a response above 5 MB. The first block is small, and shows how long the rows are.
const FIRST_BLOCK_CELLS = 2_000;
const BLOCK_CELLS = 50_000;
const BLOCK_CHARACTERS = 1_000_000;

export function readArea(sheetId: string, area: Area): Promise<Table> {
  return inExcel(async (context) => {
    const range = rangeAt(context.workbook.worksheets.getItem(sheetId), area).load("values");
    await context.sync();
    return range.values;
  });
}

/** The cells in blocks of rows, each as JSON, which is compact to hold and quick to hand to the worker. */
export async function* readBlocks({ sheetId, area }: Place, { signal, onProgress }: Activity): AsyncGenerator<string> {
  let blockRows = Math.ceil(FIRST_BLOCK_CELLS / area.columns);
  for (let done = 0; done < area.rows;) {
    signal.throwIfAborted();
    onProgress({ label: `Reading ${withCommas(area.rows)} rows`, fraction: done / area.rows });
    const rows = Math.min(blockRows, area.rows - done);
    try {
      const block = JSON.stringify(await readArea(sheetId, { ...area, row: area.row + done, rows }));
      yield block;
      done += rows;
      blockRows = Math.ceil(Math.min(BLOCK_CELLS / area.columns, (rows * BLOCK_CHARACTERS) / block.length));
    } catch (error) {
      if (rows === 1 || !errorCode(error)?.includes("PayloadSizeLimitExceeded")) throw error;
      blockRows = Math.ceil(rows / 4);
    }
  }
}
