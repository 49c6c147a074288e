import { readCell } from "../../tables/arguments.js";
import { type Argument, type Cell, cellText } from "../../tables/cells.js";
import { lookUp } from "../../tables/report/look-up.js";
import { readReport } from "../../tables/report/report.js";

export function GET(table: Argument, name: Argument, level?: Argument, column?: Argument): Cell {
  const report = readReport(table, "table");
  return lookUp(
    report,
    cellText(readCell(name, "name")),
    readCell(level, "level"),
    cellText(readCell(column, "column")),
  );
}
