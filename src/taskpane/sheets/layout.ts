import type { Area } from "./addresses.js";
import type { SheetCell, SheetPlan } from "./sheet-plan.js";

// Widths are in points.
const CHARACTER_WIDTH = 5.6;
const PADDING = 12;
const NARROWEST = 52;
const WIDEST = 260;
/** A table's last column may hold notes, which are whole sentences. */
const WIDEST_NOTES = 600;
const GAP = 18;
/** The General format shows a fraction with more digits than ours do. */
const FRACTION_CHARACTERS = { formatted: 9, general: 13 };
const SAMPLED_ROWS = 300;
const CHART_WIDTH = 310;
const CHART_ROWS = 14;

function charactersOf(cell: SheetCell | undefined, format: string | undefined): number {
  if (typeof cell === "string") return cell.length;
  const digits = typeof cell === "number" ? Math.abs(cell).toFixed(0).length : 1;
  if (!format) return Number.isInteger(cell) ? digits + 2 : FRACTION_CHARACTERS.general;
  return Math.max(FRACTION_CHARACTERS.formatted, 1.4 * digits + format.length - format.search(/\.|$/) + 2);
}

/** The area of the stack of blocks at the sheet's left edge. */
function firstStack({ blocks }: SheetPlan): { rows: number; columns: number } {
  const areas = blocks.map(({ area }) => area).filter(({ column }) => column === 0);
  return {
    rows: Math.max(...areas.map(({ row, rows }) => row + rows)),
    columns: Math.max(...areas.map(({ columns }) => columns)),
  };
}

/** Each column's width. Excel cannot autofit a formula that is still being calculated, so the plan's values decide. */
export function columnWidths(plan: SheetPlan): number[] {
  const widths = Array<number>(plan.width).fill(GAP);
  const widen = (column: number, columns: number, least: number): void => {
    const total = widths.slice(column, column + columns).reduce((sum, width) => sum + width, 0);
    for (let at = column; at < column + columns; at++) widths[at] += Math.max(0, least - total) / columns;
  };
  for (const block of plan.blocks) {
    const { spec, area } = block;
    const sample = spec.values.slice(0, SAMPLED_ROWS);
    for (let column = 0; column < area.columns; column++) {
      const longest = Math.max(...sample.map((cells) => charactersOf(cells[column], block.formatOf(column))));
      const widest = spec.values[0][column] === "Note" ? WIDEST_NOTES : WIDEST;
      widen(area.column + column, 1, Math.min(widest, Math.max(NARROWEST, longest * CHARACTER_WIDTH + PADDING)));
    }
  }
  for (const [index, { spec, area }] of plan.blocks.entries()) {
    // A caption runs on over empty cells, up to the next block that has one.
    const next = plan.blocks.slice(index + 1).find((later) => later.spec.title && later.area.column > area.column);
    const caption = Math.max(spec.title?.length ?? 0, 0.85 * (spec.note?.length ?? 0)) * CHARACTER_WIDTH;
    if (next) widen(area.column, Math.max(area.columns, next.area.column - area.column - 1), caption);
  }
  if (plan.charts.length > 0) widen(0, firstStack(plan).columns, CHART_WIDTH);
  return widths.map(Math.round);
}

/** The cells that chart number `index` covers. */
export function chartArea(plan: SheetPlan, index: number): Area {
  const { rows, columns } = firstStack(plan);
  return { row: rows + 1 + index * (CHART_ROWS + 1), column: 0, rows: CHART_ROWS, columns };
}
