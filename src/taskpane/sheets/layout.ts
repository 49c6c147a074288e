import type { Area } from "./addresses.js";
import type { SheetCell, SheetPlan } from "./sheet-plan.js";

// Widths are in points.
const CHARACTER_WIDTH = 5.6;
const PADDING = 12;
const NARROWEST = 52;
const WIDEST = 260;
const GAP = 18;
const NUMBER_CHARACTERS = 10;
const SAMPLED_ROWS = 300;
const CHART_WIDTH = 380;
const CHART_ROWS = 16;

function charactersOf(cell: SheetCell | undefined): number {
  if (typeof cell === "string") return cell.length;
  return typeof cell === "number" && Number.isInteger(cell) ? String(cell).length + 2 : NUMBER_CHARACTERS;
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
  for (const { spec, area } of plan.blocks) {
    const sample = spec.values.slice(0, SAMPLED_ROWS);
    for (let column = 0; column < area.columns; column++) {
      const longest = Math.max(...sample.map((cells) => charactersOf(cells[column])));
      widen(area.column + column, 1, Math.min(WIDEST, Math.max(NARROWEST, longest * CHARACTER_WIDTH + PADDING)));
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
