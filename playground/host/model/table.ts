import { ISuperTableService } from "@univerjs/engine-formula";
import { type Area, rangeOf } from "../../grid/area.js";
import { Range } from "./range.js";
import type { Worksheet } from "./worksheet.js";

/** The grid has no tables of its own, so only tests make them. `area` holds the header and any totals row. */
export class Table {
  readonly id = `{${crypto.randomUUID()}}`;
  showHeaders = true;

  constructor(
    readonly name: string,
    readonly worksheet: Worksheet,
    readonly area: Area,
    readonly showTotals: boolean,
  ) {
    const { sheet } = worksheet;
    const [headers] = sheet.values({ ...area, rows: 1 });
    sheet.grid.injector.get(ISuperTableService).registerTable(sheet.grid.id, name, {
      sheetId: sheet.id,
      range: rangeOf({ ...area, rows: area.rows - Number(showTotals) }),
      titleMap: new Map(headers.map((header, position) => [String(header), position])),
    });
  }

  getRange(): Range {
    return new Range(this.worksheet, this.area);
  }
}
