import { InputError } from "../../engine/errors.js";
import { type Cell, isBlank, matchKey } from "../cells.js";
import type { ColumnStore } from "../data/column-store.js";
import { type CellRange, type FileRow, glanceAtCell, type RowListener } from "./sheet.js";

interface OpenRange {
  range: CellRange;
  /** The range's top row, which holds its value. */
  top: FileRow;
}

/** A row in which some cells belong to merged ranges. A cell beneath a range's first one takes its value. */
class MergedRow implements FileRow {
  readonly line: number;
  readonly length: number;
  readonly formulas: FileRow["formulas"];
  readonly merged: (CellRange | undefined)[] = [];
  private readonly sources: (FileRow | undefined)[] = [];

  constructor(
    private readonly row: FileRow,
    open: readonly OpenRange[],
  ) {
    const formulas = [...(row.formulas ?? [])];
    for (const { range, top } of open) {
      const { left } = range;
      if (left >= top.length || (isBlank(glanceAtCell(top, left)) && !top.isUncalculated?.(left))) continue;
      const source = isBlank(glanceAtCell(row, left)) ? top : row;
      if (source === top) this.merged[left] = range;
      this.sources[left] = source;
      formulas[left] = !!source.formulas?.[left];
    }
    [this.line, this.length, this.formulas] = [row.line, Math.max(row.length, this.sources.length), formulas];
  }

  isUncalculated(position: number): boolean {
    return !!(this.sources[position] ?? this.row).isUncalculated?.(position);
  }

  cell(position: number): Cell {
    return (this.sources[position] ?? this.row).cell(position);
  }

  copy(): FileRow {
    return this;
  }
}

/** Passes rows on with each merged range's value repeated down its first column. `ranges` are in order of their tops. */
export function fillingDown(ranges: readonly CellRange[], onRow: RowListener): RowListener {
  if (ranges.length === 0) return onRow;
  let open: OpenRange[] = [];
  let next = 0;
  return (row) => {
    open = open.filter(({ range }) => range.bottom >= row.line);
    for (; ranges[next]?.top <= row.line; next++) {
      if (ranges[next].top === row.line) open.push({ range: ranges[next], top: row.copy() });
    }
    // Nothing but merged cells is the lower half of a tall row, and no row of its own.
    return onRow(open.length > 0 && row.length > 0 ? new MergedRow(row, open) : row);
  };
}

/** True if some cell of the row continues a merged range that starts above it. */
export function continuesMerge({ merged, line }: FileRow): boolean {
  return merged?.some((range) => range !== undefined && range.top < line) ?? false;
}

/** What merged ranges did to the rows of data, in the columns that are kept. */
export class MergeTally {
  private readonly down = new Map<number, CellRange>();
  private across: CellRange | undefined;

  constructor(private readonly positions: readonly number[]) {}

  see({ merged = [], line }: FileRow): void {
    merged.forEach((range, left) => {
      if (range!.top < line && this.positions.includes(left) && !this.down.has(left)) this.down.set(left, range!);
      if (this.positions.some((position) => position > left && position <= range!.right)) this.across ??= range;
    });
  }

  /** The first range that was filled down in each column, by its header's key. */
  filledColumns(headers: readonly string[]): [header: string, range: string][] {
    return [...this.down].map(([position, { name }]) => [matchKey(headers[position]), name]);
  }

  notes(headers: readonly string[]): string[] {
    const notes = [...this.down].map(
      ([position, { name }]) =>
        `merged cells of ${headers[position]}, such as ${name}, give each of their rows their value.`,
    );
    const across = `cells merged across columns, such as ${this.across?.name}, are read as blank after their first column.`;
    return this.across ? [...notes, across] : notes;
  }
}

/** A label merged over two rows is true of each. An amount may as well be their sum, which would then count twice. */
export function refuseMergedNumbers(store: ColumnStore, name: string): void {
  for (const { file } of store.parts ?? [store]) {
    const range = file?.filledColumns?.find(([header]) => header === matchKey(name))?.[1];
    if (range === undefined) continue;
    throw new InputError(
      `${file!.name}, ${name}: cells ${range} are merged, so their number may belong to each row, or to all together. Unmerge them, and give each row its own number.`,
    );
  }
}
