import { InputError } from "../../src/engine/errors.js";
import { readSheets } from "../../src/tables/files/read-file.js";
import { freeSheetName } from "../../src/taskpane/sheets/addresses.js";
import { WHOLE_SHEET } from "../grid/area.js";
import type { Grid } from "../grid/grid.js";

async function openFile(grid: Grid, file: File): Promise<void> {
  const sheets = await readSheets({ name: file.name, content: file });
  if (sheets.some(({ rows }) => rows.length > WHOLE_SHEET.rows)) {
    throw new InputError(`${file.name} has more rows than a sheet holds. Choose the file in the pane instead.`);
  }
  const added = sheets.map(({ name = file.name.replace(/(\.\w+)?(\.gz)?$/i, ""), rows }) =>
    grid.addSheet(
      freeSheetName(
        name,
        grid.sheets.map((sheet) => sheet.name),
      ),
      rows,
    ),
  );
  if (added.length === 0) throw new InputError(`${file.name} has no visible sheet with cells. Choose another file.`);
  grid.select(added[0], [{ row: 0, column: 0, rows: 1, columns: 1 }]);
}

/** Lets the user add the sheets of a CSV or xlsx file to the workbook, as values. */
export function offerToOpenFiles(grid: Grid, button: HTMLElement, input: HTMLInputElement, bar: HTMLElement): void {
  button.addEventListener("click", () => input.click());
  input.addEventListener("change", async () => {
    const file = input.files?.[0];
    if (!file) return;
    bar.textContent = `Opening ${file.name}…`;
    try {
      await openFile(grid, file);
      bar.textContent = "";
    } catch (error) {
      bar.textContent = error instanceof InputError ? error.message : `${file.name} could not be opened.`;
      if (!(error instanceof InputError)) console.error(error);
    }
    input.value = "";
  });
}
