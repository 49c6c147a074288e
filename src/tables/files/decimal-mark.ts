import { matchKey } from "../cells.js";
import type { CellColumn, ColumnStore } from "../data/column-store.js";
import { decidedMark, type DecimalMark, isAmbiguous, type Readings, readingsOf } from "../number-text.js";
import type { Settings } from "../settings.js";
import { termsOf } from "../terms/index.js";
import { shown } from "../wording.js";
import type { SheetForm } from "./sheet.js";

/** The settings that name columns of numbers, besides the terms. Ids and levels such as 1.2 or "1,2" are codes, and show no mark. */
const NUMBER_SETTINGS = ["claims", "exposure", "offset", "experience", "past", "cost"];

/** A column's texts that have a point or a comma, and an example of how the file wrote its numbers. */
function evidenceIn({ texts, decimalMark }: CellColumn): Readings[] {
  const marked = texts.filter((text) => /[.,]\d/.test(text));
  return (decimalMark ? [...marked, `0${decimalMark}5`] : marked).map(readingsOf);
}

/** The mark that a file's columns `names` show together; if they show none, the one that its separator implies. */
export function markShownBy(store: ColumnStore, names: readonly string[]): DecimalMark | undefined {
  const keys = new Set(names.map(matchKey));
  const used = store.columns.filter((_, position) => keys.has(matchKey(store.headers[position])));
  const evidence = used.flatMap((column) => (column ? evidenceIn(column) : []));
  const showsAny = evidence.some((readings) => decidedMark([readings]));
  return showsAny ? decidedMark(evidence) : store.decimalMark;
}

/**
 * The mark for a column that does not show its own. Only the columns that are used as numbers have a say, so the answer
 * is the same whichever other columns the file has.
 */
export function markOfFile(store: ColumnStore, settings: Settings): DecimalMark | undefined {
  if (!store.file) return store.decimalMark;
  const rating = termsOf(settings).requests.flatMap(({ header, form }) => (form === "levels" ? [] : header));
  return markShownBy(store, [...NUMBER_SETTINGS.flatMap((name) => settings.list(name)), ...rating]);
}

/** Warns where a column may fall back on the separator's mark, although some field of the file has the other one. */
export function notesOnMarks(form: SheetForm, headers: readonly string[], columns: ColumnStore["columns"]): string[] {
  if (!form.impliedMark || form.decimalMark === form.impliedMark) return [];
  return columns.flatMap((column, position) => {
    const open = column?.texts.find((text) => isAmbiguous(readingsOf(text)));
    if (open === undefined || decidedMark(evidenceIn(column!))) return [];
    return `some fields have a decimal comma, and ${headers[position]} does not show what ${shown(open)} means. The mark is taken for a point, unless the setting decimal or another column of the model's numbers says otherwise.`;
  });
}
