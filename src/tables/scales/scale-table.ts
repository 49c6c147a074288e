import { InputError } from "../../engine/errors.js";
import type { Label, Scale } from "../../engine/scales/scale.js";
import { readMatrix } from "../arguments.js";
import { type Cell, cellText, isBlank, isErrorCell, matchKey, numberOrBlank, type Table } from "../cells.js";
import { checkLimit, LIMITS } from "../limits.js";
import { listed, shown } from "../wording.js";

const LAYOUT = "Give a header row, then a row a level: its label, then the next level after 0, 1, 2... claims.";
const NO_MARK = new Set(["", "0", "false", "no", "n", "-"]);

export function writeScale({ labels, next, premiums, entry }: Scale): Table {
  const last = next[0].length - 1;
  const header = ["Level", ...next[0].map((_, claims) => (claims === last ? `${claims}+` : claims))];
  const rows: Table = [
    header,
    ...next.map((targets, level) => [labels[level], ...targets.map((target) => labels[target])]),
  ];
  if (premiums) rows.forEach((row, index) => row.push(index === 0 ? "Premium" : numberOrBlank(premiums[index - 1])));
  if (entry !== undefined)
    rows.forEach((row, index) => row.push(index === 0 ? "Entry" : index - 1 === entry ? "x" : ""));
  return rows;
}

/** One level as the user gave it. `where` is for messages. */
export interface LevelRow {
  where: string;
  label: Cell;
  targets: Cell[];
}

/** Turns labels into positions. A shorter row of targets repeats its last. */
export function linkLevels(rows: readonly LevelRow[]): Scale {
  checkLimit(rows.length, LIMITS.scaleLevels, "levels", "Give a shorter scale.");
  const positions = new Map<string, number>();
  const labels = rows.map(({ where, label }, level): Label => {
    if (isBlank(label) || isErrorCell(label))
      throw new InputError(`${where}: the label is ${shown(label)}. Give every level a label.`);
    if (positions.has(matchKey(label))) {
      throw new InputError(
        `${where}: the label ${shown(label)} is a duplicate: it appears twice. Give each level its own label.`,
      );
    }
    positions.set(matchKey(label), level);
    return typeof label === "number" ? label : cellText(label);
  });
  const columns = Math.max(2, ...rows.map((row) => row.targets.length));
  const next = rows.map(({ where, label, targets }) =>
    Array.from({ length: columns }, (_, claims) => {
      const target = targets[Math.min(claims, targets.length - 1)] ?? "";
      const position = positions.get(matchKey(target));
      if (position !== undefined) return position;
      throw new InputError(
        `${where}: the rule for level ${shown(label)} after ${claims} ${claims === 1 ? "claim" : "claims"} leads to ${shown(target)}, which is not a level. Choose ${listed(labels.map(String))}.`,
      );
    }),
  );
  return { labels, next };
}

/** A header that names a number of claims must name its own. This also catches a range that lacks its header row. */
function checkClaimHeaders(headers: readonly Cell[]): void {
  headers.forEach((header, claims) => {
    const [, moreThan, digits] = /(>(?!=)|more than|over)?\s*(\d+)/.exec(matchKey(header)) ?? [];
    if (digits === undefined || Number(digits) + (moreThan ? 1 : 0) === claims) return;
    throw new InputError(
      `scale: the header ${shown(header)} stands where the column for ${claims} claims belongs. ${LAYOUT}`,
    );
  });
}

/** Blank rows, and the rows of zeros that old builds of Excel pass for them. One of those may be a real level 0. */
function levelRowsOf(rows: Table, top: number, claimColumns: readonly number[]): number[] {
  const isEmpty = (row: number): boolean => rows[row].every((cell) => isBlank(cell) || cell === 0);
  const body = [...rows.keys()].slice(top + 1);
  const filled = body.filter((row) => !isEmpty(row));
  if (filled.some((row) => matchKey(rows[row][0]) === "0")) return filled;
  const isTarget = filled.some((row) => claimColumns.some((column) => rows[row][column] === 0));
  const zero = body.find((row) => rows[row][0] === 0 && (isTarget || row === top + 1 || rows[row].some(isBlank)));
  return zero === undefined ? filled : [...filled, zero].sort((left, right) => left - right);
}

export function readScaleTable(rows: Table): Scale {
  const isFilled = (cell: Cell): boolean => !isBlank(cell) && cell !== 0;
  const top = Math.max(
    rows.findIndex((row) => row.some(isFilled)),
    0,
  );
  const headers = rows[top] ?? [];
  const columnNamed = (name: RegExp): number =>
    headers.findIndex((header, column) => column > 0 && name.test(matchKey(header)));
  const [premiumColumn, entryColumn] = [columnNamed(/^premiums?\b/), columnNamed(/^entry\b/)];
  const others = [...headers.keys()].filter(
    (column) => column > 0 && column !== premiumColumn && column !== entryColumn,
  );
  const claimColumns = others.filter((column, index) =>
    rows.some((row) => (index === 0 ? !isBlank(row[column]) : isFilled(row[column]))),
  );
  const body = levelRowsOf(rows, top, claimColumns);
  if (body.length === 0 || claimColumns.length === 0) throw new InputError(`scale: this is not a scale. ${LAYOUT}`);
  checkLimit(claimColumns.length, 2 * LIMITS.scaleLevels, "columns of claims", 'Let the last one mean "or more".');
  checkClaimHeaders(claimColumns.map((column) => headers[column]));
  if (claimColumns.length === 1) throw new InputError(`scale: there is no column for a year with claims. ${LAYOUT}`);

  const scale = linkLevels(
    body.map((row) => ({
      where: `scale, row ${row + 1}`,
      label: rows[row][0],
      targets: claimColumns.map((column) => rows[row][column]),
    })),
  );
  const marked = body.filter((row) => !NO_MARK.has(matchKey(rows[row][entryColumn])));
  const error = marked.find((row) => isErrorCell(rows[row][entryColumn]));
  if (error !== undefined)
    throw new InputError(
      `scale, row ${error + 1}: Entry holds the error ${rows[error][entryColumn]}. Correct that cell.`,
    );
  if (marked.length > 1) {
    throw new InputError(
      `scale: Entry is marked in rows ${listed(
        marked.map((row) => String(row + 1)),
        "and",
      )}. Mark one level.`,
    );
  }
  const premiumCells = rows.map((row, index) => [index > top ? (row[premiumColumn] ?? "") : ""]);
  const premiums = readMatrix(premiumCells, "scale (Premium)", { min: 0 }, NaN);
  return {
    ...scale,
    premiums: body.some((row) => premiums[row][0] > 0) ? body.map((row) => premiums[row][0] || NaN) : undefined,
    entry: marked.length > 0 ? body.indexOf(marked[0]) : undefined,
  };
}

export function findLevel({ labels }: Scale, label: Cell, name: string): number {
  const level = labels.findIndex((known) => matchKey(known) === matchKey(label));
  if (level >= 0) return level;
  throw new InputError(`${name}: ${shown(label)} is not a level of the scale. Choose ${listed(labels.map(String))}.`);
}
