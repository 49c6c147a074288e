/** What a formula returns in one cell: a finite number, text or a truth value. */
export type Cell = number | string | boolean;
export type Table = Cell[][];

/** What Excel passes for one cell. Errors and data types arrive as objects. */
export type InputCell = Cell | object | null | undefined;
export type Rows = readonly (readonly InputCell[])[];
/** What Excel passes for an argument: a scalar, rows, or nothing. */
export type Argument = InputCell | Rows;

const ERROR_TEXT =
  /^#(N\/A|VALUE!|REF!|DIV\/0!|NUM!|NAME\?|NULL!|SPILL!|CALC!|BUSY!|FIELD!|BLOCKED!|CONNECT!|UNKNOWN!|GETTING_DATA)$/;
export const MILLISECONDS_A_DAY = 86_400_000;
export const SERIAL_OF_1970 = 25_569;

/** One form for every kind of cell: a blank is "", an error is its text, a date is its serial number. */
export function plainCell(cell: unknown): Cell {
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : "#NUM!";
  if (typeof cell === "string" || typeof cell === "boolean") return cell;
  if (cell === null || cell === undefined) return "";
  if (typeof cell === "bigint") return String(cell);
  if (cell instanceof Date) return plainCell(cell.getTime() / MILLISECONDS_A_DAY + SERIAL_OF_1970);
  const { basicValue, code } = cell as { basicValue?: unknown; code?: unknown };
  if (basicValue !== undefined && typeof basicValue !== "object") return plainCell(basicValue);
  return typeof code === "string" && ERROR_TEXT.test(code) ? code : "#VALUE!";
}

export function isBlank(cell: unknown): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

export function isErrorCell(cell: Cell): boolean {
  return typeof cell === "string" && ERROR_TEXT.test(cell.trim());
}

/** A cell as a name or label: text without surrounding spaces. */
export function cellText(cell: unknown): string {
  const plain = plainCell(cell);
  return typeof plain === "boolean" ? String(plain).toUpperCase() : String(plain).trim();
}

const MOST_RECENT_KEYS = 2_000;
/** A column of formulas matches the same few names again for every cell. */
const recentKeys = new Map<unknown, string>();

/** Names, headers and levels match when their keys do: in any letter case, and the number 1 as the text "1". */
export function matchKey(cell: unknown): string {
  const known = recentKeys.get(cell);
  if (known !== undefined) return known;
  const text = cellText(cell).toLowerCase();
  const key = /^[!-~]*$/.test(text) ? text : text.normalize("NFC").replace(/\s+/g, " ");
  if (recentKeys.size >= MOST_RECENT_KEYS) recentKeys.clear();
  if (typeof cell === "string") recentKeys.set(cell, key);
  return key;
}

/** The argument as rows, unconverted and uncopied. A scalar is one cell, and a flat list is one column. */
export function asRows(argument: Argument): Rows {
  if (!Array.isArray(argument)) return [[argument]];
  const rows: readonly unknown[] = argument;
  // Looking at each of a million rows would cost as much as reading a column.
  const sample = rows.length > 10_000 ? [rows[0], rows.at(-1)] : rows;
  return (sample.every(Array.isArray) ? rows : rows.map((row) => (Array.isArray(row) ? row : [row]))) as Rows;
}

/** The argument as a rectangle of plain cells. */
export function plainRows(argument: Argument): Table {
  return rectangle(asRows(argument).map((row) => Array.from(row, plainCell)));
}

/** True for an argument left out, or one that holds only blanks. */
export function isOmitted(argument: Argument): boolean {
  return asRows(argument).every((row) => row.every(isBlank));
}

/** Pads short rows with empty text, as a spill needs. */
export function rectangle(rows: Table): Table {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  return rows.map((row) => (row.length === width ? row : [...row, ...Array<Cell>(width - row.length).fill("")]));
}

/** Excel shows NaN and infinity in a spill as 0, so a figure that does not exist is empty text. */
export function numberOrBlank(value: number | undefined): Cell {
  return value !== undefined && Number.isFinite(value) ? value + 0 : "";
}

export function columnOf(values: ArrayLike<number>): Table {
  return Array.from(values, (value) => [numberOrBlank(value)]);
}

/** "A" for 0, "AA" for 26. */
export function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

export function sameCells(left: Rows, right: Rows): boolean {
  if (left.length !== right.length) return false;
  // From the bottom, because two tables of one kind start alike.
  for (let row = left.length - 1; row >= 0; row--) {
    const [mine, theirs] = [left[row], right[row]];
    if (mine.length !== theirs.length) return false;
    for (let column = 0; column < mine.length; column++) if (mine[column] !== theirs[column]) return false;
  }
  return true;
}
