import { isBlank } from "../cells.js";
import { rowKind } from "../data/header.js";
import { type FileRow, glanceAt, glanceAtCell } from "./sheet.js";

/** A rule is a line that a report draws; a row count is what a database tool prints beneath its result. */
export type RowKind = ReturnType<typeof rowKind> | "rule" | "row count";

const RULE = /^[-=+_*~`:|\s\u2500-\u257f]*$/;
/** One or two dashes stand for a missing value. */
const LONG_STROKE = /([-=_*~`\u2500-\u257f])\1\1/;
const SHORT_RULE = /^[-=+]+$/;
const ROWS =
  "rows?|row\\(s\\)|records?|record\\(s\\)|lignes?|ligne\\(s\\)|zeilen?|zeile\\(n\\)|filas?|rijen|righe|linhas?";
const ROW_COUNT = new RegExp(
  String.raw`^(?:\((\d[\d,.\s]*)\s(?:${ROWS})(?:\s\p{L}+)?\)|(\d[\d,.\s]*)\s(?:${ROWS})\s(?:selected|affected|returned|fetched|retrieved|in set|ausgewählt|sélectionnées?|seleccionadas?)\.?(?:\s\(.*\))?)$`,
  "iu",
);
const MENTIONS_ROWS = new RegExp(String.raw`^\(\d|\s(?:${ROWS})`, "i");

/** The number of rows that a line such as "(1,200 rows affected)" states. A comma may have split it in two fields. */
export function statedRowCount(row: FileRow): number | undefined {
  const [, bracketed, bare] = ROW_COUNT.exec(glanceAt(row).join("").trim()) ?? [];
  const digits = bracketed ?? bare;
  return digits === undefined ? undefined : Number(digits.replace(/\D/g, ""));
}

function isRule(row: FileRow, isBeneathHeader: boolean): boolean {
  const texts = glanceAt(row).map(String);
  if (isBeneathHeader && texts.every((text) => SHORT_RULE.test(text))) return true;
  return texts.every((text) => RULE.test(text)) && texts.some((text) => LONG_STROKE.test(text));
}

/** `width` is the header's. Nearly every row is settled by its first filled cell. */
export function kindOf(row: FileRow, width: number, isBeneathHeader: boolean): RowKind {
  for (let position = 0; position < row.length; position++) {
    // A subtotal may stand beside a label that is merged down from above.
    if (row.merged && (row.merged[position]?.top ?? row.line) < row.line) continue;
    const cell = glanceAtCell(row, position);
    if (row.isUncalculated?.(position)) return "other";
    if (typeof cell !== "string") return row.length === 2 && width > 2 && statedRowCount(row) ? "row count" : "other";
    if (isBlank(cell)) continue;
    const start = cell[0];
    const mayCount = (start === "(" || (start >= "0" && start <= "9")) && MENTIONS_ROWS.test(cell);
    if (mayCount && statedRowCount(row) !== undefined) return "row count";
    return RULE.test(start) && isRule(row, isBeneathHeader) ? "rule" : rowKind([cell]);
  }
  return "blank";
}
