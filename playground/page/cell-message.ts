import { cellAddress } from "../../src/taskpane/sheets/addresses.js";
import type { Calls } from "../calculation/calls.js";
import type { Grid } from "../grid/grid.js";

/** Shows the selected cell's error message beneath the grid. Excel shows it beside the cell. */
export function showCellMessage(grid: Grid, calls: Calls, bar: HTMLElement): void {
  grid.onCommand(/set-selections|set-worksheet-active|set-formula-calculation-notification/, () => {
    const [{ row, column }] = grid.selection;
    const sheetId = grid.activeSheet.id;
    // Enter moves the selection down, so the cell above is most often the one just typed.
    const failed = [row, row - 1].find((at) => calls.messageAt({ sheetId, row: at, column }));
    const text =
      failed === undefined
        ? ""
        : `${cellAddress(failed, column)}: ${calls.messageAt({ sheetId, row: failed, column })}`;
    if (bar.textContent !== text) bar.textContent = text;
  });
}
