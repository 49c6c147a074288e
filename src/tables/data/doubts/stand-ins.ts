import { noteOf } from "../../../engine/notes.js";
import { gather, type Numbers } from "../../../engine/portfolio/grouping.js";
import { isFactor } from "../../../engine/portfolio/portfolio.js";
import { termsOf } from "../../terms/index.js";
import { listed, rounded } from "../../wording.js";
import { readNarrowNumbers } from "../amount-columns.js";
import type { Reading } from "../read-portfolio.js";
import { RowLedger } from "../row-ledger.js";
import { Places, spreadRows } from "./places.js";

/** 99, 999, 998 and 999.9; 888; and the largest numbers that 8, 16 and 32 bits hold. */
const HIGH_CODE = /^(?:9{2,}(?:\.9+)?|9{2,}[5-8]|8{3,}|255|32767|65535|2147483647)$/;
const LOW_CODE = /^(?:0|-[1-37-9]|-9+[7-9](?:\.9+)?|-(?:77+|88+|32768|2147483648))$/;
const MOST_CODES = 3;
const ROWS_SAMPLED = 2_000;

interface Span {
  least: number;
  most: number;
}

/** The span of the values that lie strictly within `outer`. A blank, which is NaN, never does. */
function spanWithin(values: Numbers, { least: floor, most: ceiling }: Span): Span {
  let least = Infinity;
  let most = -Infinity;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value < least && value > floor) least = value;
    if (value > most && value < ceiling) most = value;
  }
  return { least, most };
}

/** Whether `code` stands so far from the column's other values, `rest`, that it is none of them. */
function standsApart(code: number, rest: Span, values: Numbers): boolean {
  const [gap, width] = [Math.max(code - rest.most, rest.least - code), rest.most - rest.least];
  if (!(width > 0) || (code >= 0 && gap < 0.15 * width)) return false;
  const sample = Array.from(gather(values, spreadRows(values.length, ROWS_SAMPLED)));
  const distinct = new Set(sample.filter((value) => value >= rest.least && value <= rest.most)).size;
  // A short scale may well run from -1 or -2; a count, an age or an amount does not.
  if (code < 0 && rest.least >= 0) return rest.least > 1 || rest.most >= 10 || distinct > 6 || code <= -7;
  if (code < 0) return code <= -9 && gap > width;
  if (gap > width) return distinct >= (code === 0 ? 10 : code > 255 ? 2 : 5);
  // Ages of up to 85 and a crowd at 99; ages from 18 and a 0.
  const isCrowded = sample.filter((value) => value === code).length >= Math.max(2, 0.01 * sample.length);
  return distinct >= 30 && gap > (8 * width) / distinct && width < 200 && (code === 0 || isCrowded);
}

/** The codes at the ends of a column, and the span of its other values. */
function codesIn(values: Numbers): { codes: number[]; rest: Span } {
  const whole = spanWithin(values, { least: -Infinity, most: Infinity });
  const codes: number[] = [];
  let rest = whole;
  const peel = (end: keyof Span, pattern: RegExp): void => {
    const peeled: number[] = [];
    for (let span = rest; peeled.length < MOST_CODES && pattern.test(String(span[end]));) {
      const code = span[end];
      if (code === 0 && span.most < 10) return;
      peeled.push(code);
      span = { ...span, [end]: spanWithin(values, span)[end] };
      if (!standsApart(code, span, values)) continue;
      codes.push(...peeled.splice(0));
      rest = span;
    }
  };
  peel("least", LOW_CODE);
  peel("most", HIGH_CODE);
  // A high code widens the span beside which a low one was judged.
  if (rest.most < whole.most && rest.least === whole.least) peel("least", LOW_CODE);
  return { codes: codes.sort((left, right) => left - right), rest };
}

function doubtColumn(name: string, values: Numbers, reading: Reading, takesBlanks: boolean): void {
  const { codes, rest } = codesIn(values);
  if (codes.length === 0) return;
  const { ledger, sourceRow } = reading;
  const places = new Places(ledger.store);
  const isCode = new Uint8Array(ledger.store.rowCount);
  for (let row = 0; row < values.length; row++) {
    if (!(values[row] < rest.least || values[row] > rest.most)) continue;
    places.add(sourceRow[row]);
    isCode[sourceRow[row]] = 1;
  }
  const found = listed(codes.map(String));
  const text = `${name} is ${found} in ${places}, and otherwise from ${rounded(rest.least)} to ${rounded(rest.most)}. It is rated as a real value. If it stands for unknown, clear those cells${takesBlanks ? "" : ", and band or smooth the column"}, so that blanks get a relativity of their own.`;
  const brief = noteOf("doubt/stand-in", `${name} may be a code for unknown`);
  ledger.doubt(noteOf(brief.code, text, { ...places.facts(name), values: codes }), {
    brief,
    isAt: (row) => isCode[row] === 1,
  });
}

/** Numbers such as 999 and -1 that stand for "unknown" in the rating columns, or only in the banded ones. */
export function doubtStandIns(reading: Reading, among: "all" | "banded"): void {
  const { portfolio, settings, ledger } = reading;
  termsOf(settings).requests.forEach(({ header, form, cuts }, position) => {
    const column = portfolio.columns[position];
    if (!isFactor(column))
      return among === "all" && doubtColumn(column.name, column.values, reading, form !== "numbers");
    if (!cuts) return;
    const rule = { wanted: "a number", blank: NaN };
    const all = readNarrowNumbers(header, rule, settings, new RowLedger(ledger.store, true));
    const isAsStored = !portfolio.panel && portfolio.size === all.length;
    doubtColumn(column.name, isAsStored ? all : gather(all, reading.sourceRow), reading, true);
  });
}
