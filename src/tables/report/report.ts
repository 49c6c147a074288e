import { InputError } from "../../engine/errors.js";
import { type NumberRule, readNumber } from "../arguments.js";
import { type Argument, asRows, type Cell, cellText, isBlank, matchKey, plainRows, type Table } from "../cells.js";
import { FORMAT_VERSIONS, type ReportKind } from "./write-report.js";

const LEADING_COLUMNS = ["section", "name", "level", "estimate"];
const MOST_TITLE_ROWS = 20;

/** One row of a stored table. */
export class ReportRow {
  readonly section: string;
  readonly name: string;
  readonly level: Cell;

  constructor(
    private readonly cells: readonly Cell[],
    private readonly columns: ReadonlyMap<string, number>,
    /** For messages: "model, row 12". */
    readonly where: string,
    /** True if Excel passed blanks as 0, so that a Level or an Estimate of 0 may be a blank. */
    readonly blanksAreZeros = false,
  ) {
    this.section = matchKey(cells[0]);
    this.name = cellText(cells[1]);
    this.level = cells[2];
  }

  get hasLevel(): boolean {
    return !isBlank(this.level) && !(this.blanksAreZeros && this.level === 0);
  }

  cell(column = "Estimate"): Cell {
    return this.cells[this.columns.get(matchKey(column)) ?? -1] ?? "";
  }

  number(column = "Estimate", rule: NumberRule = {}): number {
    return readNumber(this.cell(column), `${this.where} (${this.name}), ${column}`, rule);
  }

  optionalNumber(column = "Estimate", rule: NumberRule = {}): number | undefined {
    return isBlank(this.cell(column)) ? undefined : this.number(column, rule);
  }
}

/** A model, risk or design table, read back from cells. */
export interface Report {
  kind: string;
  version: number;
  headers: string[];
  rows: ReportRow[];
}

function headerRowOf(argument: Argument): number {
  return asRows(argument)
    .slice(0, MOST_TITLE_ROWS)
    .findIndex((row) => LEADING_COLUMNS.every((name, column) => matchKey(row[column]) === name));
}

export function isReport(argument: Argument): boolean {
  return headerRowOf(argument) >= 0;
}

/** Old builds of Excel pass blanks as 0. The format row's Level is always blank, so it shows whether this one does. */
function withBlanksRestored(rows: Table): Table {
  if (rows[1]?.[2] !== 0) return rows;
  return rows.map((row) => row.map((cell, column) => (cell === 0 && column !== 2 && column !== 3 ? "" : cell)));
}

/** `name` is the argument's, for messages. `kind`, if given, is the kind that the table must be. */
export function readReport(argument: Argument, name: string, kind?: ReportKind): Report {
  const headerRow = headerRowOf(argument);
  const wayOut = "Select the whole table that the fit gave, from its header row down.";
  if (headerRow < 0) throw new InputError(`${name}: this is not a ${kind ?? "model, risk or design"} table. ${wayOut}`);
  const [headerCells, ...body] = withBlanksRestored(plainRows(argument).slice(headerRow));
  const headers = headerCells.map(cellText);
  const columns = new Map(headers.map((header, column) => [matchKey(header), column] as const).reverse());
  const rows = body
    .map((cells, row) => new ReportRow(cells, columns, `${name}, row ${headerRow + row + 2}`, body[0][2] === 0))
    .filter((row) => row.section !== "" && row.section !== "0");
  const formats = rows.filter((row) => row.section === "format");
  if (formats.length !== 1)
    throw new InputError(`${name}: the table has ${formats.length} format rows, not one. ${wayOut}`);
  const found = matchKey(formats[0].name);
  if (kind && found !== kind) throw new InputError(`${name}: this is a ${found} table. Give a ${kind} table.`);
  const version = formats[0].number("Estimate", { whole: true, min: 1 });
  if (!Object.hasOwn(FORMAT_VERSIONS, found) || version > FORMAT_VERSIONS[found as ReportKind]) {
    throw new InputError(`${name}: ${found} format ${version} is from a later release. Update Bonus-Malus to read it.`);
  }
  return { kind: found, version, headers, rows };
}

/** The rows of a section; with `name`, only those of that name. */
export function rowsOf(report: Report, section: string, name?: string): ReportRow[] {
  const key = name === undefined ? undefined : matchKey(name);
  return report.rows.filter((row) => row.section === section && (key === undefined || matchKey(row.name) === key));
}
