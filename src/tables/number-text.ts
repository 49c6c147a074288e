export type DecimalMark = "." | ",";

/** What a text is worth under each decimal mark: NaN where it is no number under that mark. */
export type Readings = Record<DecimalMark, number>;

const CURRENCY = /\p{Sc}|\b(?:USD|EUR|GBP|CHF|CAD|AUD|SGD|SEK|NOK|DKK|PLN|BRL|JPY|kr\.?|R(?=\$))(?![a-z])|zł/giu;
const FULL_WIDTH = /[％（-）＋-．０-９]/g;
const GROUP_SPACE = /(?<=\d)[\s'’](?=\d{3}(?!\d))/g;
const FORMS: Record<DecimalMark, RegExp> = {
  ".": /^(?:(?:\d+|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d{2})+,\d{3})(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i,
  ",": /^(?:(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?|,\d+)(?:e[-+]?\d+)?$/i,
};
const LONGEST_NUMBER = 64;

/** Reads a number written with thousands separators, a currency sign, a percent sign or accountants' brackets. */
export function readingsOf(text: string): Readings {
  if (text.length > LONGEST_NUMBER && text.trim().length > LONGEST_NUMBER) return { ".": NaN, ",": NaN };
  let digits = text
    .replace(FULL_WIDTH, (character) => character.normalize("NFKC"))
    .replace(CURRENCY, "")
    .replace(/[−–]/g, "-")
    .trim();
  const percent = digits.endsWith("%");
  if (percent) digits = digits.slice(0, -1).trim();
  const signed = /^\((.*)\)$|^-(.*)$|^(.*)-$|^\+(.*)$/.exec(digits);
  const sign = signed && signed[4] === undefined ? -1 : 1;
  if (signed) digits = (signed[1] ?? signed[2] ?? signed[3] ?? signed[4]).trim();
  digits = digits.replace(GROUP_SPACE, "");
  const read = (mark: DecimalMark): number => {
    if (!FORMS[mark].test(digits)) return NaN;
    const plain = mark === "." ? digits.replaceAll(",", "") : digits.replaceAll(".", "").replace(",", ".");
    const value = (sign * Number(plain)) / (percent ? 100 : 1);
    return Number.isFinite(value) ? value + 0 : NaN;
  };
  return { ".": read("."), ",": read(",") };
}

/** True for a text such as "1,234", which is a different number under each mark. */
export function isAmbiguous(readings: Readings): boolean {
  return !Number.isNaN(readings["."]) && !Number.isNaN(readings[","]) && readings["."] !== readings[","];
}

/** The mark that a column's texts show: one under which some text is a number, while under the other it is none. */
export function decidedMark(column: readonly Readings[]): DecimalMark | undefined {
  const point = column.some((readings) => Number.isNaN(readings[","]) && !Number.isNaN(readings["."]));
  const comma = column.some((readings) => Number.isNaN(readings["."]) && !Number.isNaN(readings[","]));
  return point === comma ? undefined : point ? "." : ",";
}

/** The number under `mark`; with no mark, the only number that the text can be. NaN if there is none. */
export function numberUnder(readings: Readings, mark: DecimalMark | undefined): number {
  if (isAmbiguous(readings)) return mark ? readings[mark] : NaN;
  return Number.isNaN(readings["."]) ? readings[","] : readings["."];
}

/** A number typed in settings, where a lone point or comma is a decimal mark: "0.5", "0,5", "50%". NaN if none. */
export function typedNumber(text: string): number {
  return numberUnder(readingsOf(text), text.includes(",") ? "," : ".");
}
