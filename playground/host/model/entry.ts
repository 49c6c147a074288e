import type { ICellData } from "@univerjs/core";
import type { Cell } from "../../../src/tables/cells.js";
import { cellData } from "../../grid/cell-data.js";
import { invalidArgument } from "../host-error.js";

const LONGEST_FORMULA = 8_192;
const LONGEST_TEXT = 32_767;
const LONGEST_TEXT_IN_FORMULA = 255;
const SERIAL_OF_1970 = 25_569;

// Univer cannot read the first. A table is given to it without its totals row, so that the second means the same.
const [HEADERS_AND_DATA, WHOLE_TABLE] = ["[[#Headers],[#Data]]", "[#All]"];

function converted(text: string): Cell {
  const number = /^\s*([+-]?(?:\d[\d,]*\.?\d*|\.\d+)(?:e[+-]?\d+)?)(%?)\s*$/i.exec(text);
  if (number) return Number(number[1].replaceAll(",", "")) / (number[2] ? 100 : 1);
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  const isDate = /^\d{1,4}[-/]\d{1,2}([-/]\d{1,4})?$/.test(text);
  const time = isDate ? Date.parse(`${text.replaceAll("-", "/")} UTC`) : NaN;
  return Number.isNaN(time) ? text : time / 86_400_000 + SERIAL_OF_1970;
}

function checkedFormula(formula: string): string {
  const texts = formula.match(/"([^"]|"")*"/g) ?? [];
  if (formula.length > LONGEST_FORMULA || texts.some((text) => text.length - 2 > LONGEST_TEXT_IN_FORMULA)) {
    throw invalidArgument("The formula, or a text in it, is too long.");
  }
  return formula.replaceAll(HEADERS_AND_DATA, WHOLE_TABLE);
}

/** What Excel makes of a written value: text is read as if typed, unless it starts with an apostrophe. */
export function entered(value: Cell): ICellData {
  const cleared = { f: null, si: null, p: null };
  if (typeof value !== "string") return { ...cleared, ...cellData(value) };
  if (value.length > LONGEST_TEXT) throw invalidArgument("The text is too long for a cell.");
  if (value.startsWith("'")) return { ...cleared, ...cellData(value.slice(1)) };
  const constant = converted(value);
  if (typeof constant !== "string" || !/^[=+-]./.test(value)) return { ...cleared, ...cellData(constant) };
  return { ...cleared, v: null, f: checkedFormula(value.startsWith("=") ? value : `=${value}`) };
}

export function formulaAsEntered(formula: string): string {
  return formula.replaceAll(WHOLE_TABLE, HEADERS_AND_DATA);
}
