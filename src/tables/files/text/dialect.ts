import { matchKey } from "../../cells.js";
import { decidedMark, type DecimalMark, readingsOf } from "../../number-text.js";
import { FileFault } from "../sheet.js";
import { Scanner } from "./scanner.js";

/** In order of preference: the rarer a character is inside a field, the earlier. */
const SEPARATORS = ["│", "\t", ";", "|", ","];
const SAMPLE_ROWS = 400;
const SEPARATOR_LINE = /^"?sep=([^"\r\n])"?[,;\t]*(?=[\r\n])/i;

export interface Dialect {
  separator: string;
  /** True if the first line is `sep=;` or the like. */
  isDeclared: boolean;
  decimalMark?: DecimalMark;
}

function sampleRows(head: string, separator: string, isWhole: boolean): string[][] {
  const rows: string[][] = [];
  try {
    new Scanner(separator, (fields) => {
      const row = Array.from({ length: fields.length }, (_, position) => fields.written(position));
      if (row.length > 1 || row[0] !== "") rows.push(row);
      return rows.length < SAMPLE_ROWS ? undefined : "enough";
    }).push(head, isWhole);
  } catch (error) {
    // Under a wrong separator a fault means nothing; under the right one the reading proper reports it.
    if (!(error instanceof FileFault)) throw error;
  }
  return rows;
}

/** First the number of `names` that one row holds, then the number of rows that split into equally many fields. */
function merit(rows: readonly string[][], names: readonly string[]): number {
  const keys = new Set(names.map(matchKey));
  const rowsOfWidth = new Map<number, number>();
  let found = 0;
  for (const row of rows) {
    if (keys.size > 0) found = Math.max(found, new Set(row.map(matchKey).filter((key) => keys.has(key))).size);
    if (row.length > 1) rowsOfWidth.set(row.length, (rowsOfWidth.get(row.length) ?? 0) + 1);
  }
  return found * (SAMPLE_ROWS + 1) + Math.max(0, ...rowsOfWidth.values());
}

/** The mark that the file shows as a whole. Beside semicolons, a point may be only that of a code like 1.2. */
function overallMark(rows: readonly string[][], separator: string): DecimalMark | undefined {
  const readings = [...new Set(rows.flat())].filter((text) => /[.,]\d/.test(text)).map(readingsOf);
  const shown = decidedMark(readings);
  if (separator === ",") return shown ?? (readings.some((reading) => decidedMark([reading])) ? undefined : ".");
  return separator === ";" && shown === "." ? undefined : shown;
}

/** The dialect that the top of a file shows. `names` are headers that it should have. */
export function detectDialect(head: string, isWhole: boolean, names: readonly string[]): Dialect {
  const declared = SEPARATOR_LINE.exec(head)?.[1];
  const trials = (declared ? [declared] : SEPARATORS.filter((mark) => mark === "," || head.includes(mark))).map(
    (separator) => {
      const rows = sampleRows(head, separator, isWhole);
      return { separator, rows, merit: merit(rows, names) };
    },
  );
  const best = trials.reduce((leader, trial) => (trial.merit > leader.merit || leader.merit === 0 ? trial : leader));
  return { separator: best.separator, isDeclared: !!declared, decimalMark: overallMark(best.rows, best.separator) };
}
