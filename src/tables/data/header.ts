import { InputError, inputError } from "../../engine/errors.js";
import { asRows, cellText, isBlank, matchKey, type Rows } from "../cells.js";
import { cachedByCells } from "../recent-cache.js";
import { didYouMean, shown } from "../wording.js";

/** How far down a header is looked for. */
export const HEADER_SEARCH_ROWS = 200;

const positionsByKey = cachedByCells((headerRow) => {
  const positions = new Map<string, number[]>();
  for (const [position, key] of asRows(headerRow)[0].map(matchKey).entries()) {
    if (!positions.get(key)?.push(position)) positions.set(key, [position]);
  }
  return positions;
});

/** Where `name` stands among the headers. `source` names the table in messages. */
export function columnPosition(headers: readonly string[], name: string, source: string): number {
  const positions = positionsByKey([headers]).get(matchKey(name)) ?? [];
  if (positions.length === 1) return positions[0];
  if (positions.length > 1) {
    const [first, second] = positions;
    throw new InputError(
      `${source}: columns ${first + 1} and ${second + 1} are both headed ${shown(name)}. Rename one.`,
    );
  }
  const known = headers.filter((header) => header !== "");
  throw inputError(
    "data/no-column",
    `${source}: there is no column ${shown(name)}.${didYouMean(name, known)} Check the header row and the settings.`,
    { table: source, column: name },
  );
}

/**
 * The position of the header among the top rows: the first row that holds all of `names`. Failing that, the row that
 * holds most of them, and the most text, so that the message about the missing column can suggest one.
 */
export function findHeader(topRows: Rows, names: readonly string[]): number {
  const keys = names.map(matchKey);
  let best = 0;
  let bestScore = -1;
  for (const [position, row] of topRows.slice(0, HEADER_SEARCH_ROWS).entries()) {
    const cells = new Set(row.map(matchKey));
    const found = keys.filter((key) => cells.has(key)).length;
    if (keys.length > 0 && found === keys.length) return position;
    const words = row.filter((cell) => typeof cell === "string" && /\p{L}/u.test(cell)).length;
    const score = found + words / (words + 1);
    if (score > bestScore) [best, bestScore] = [position, score];
  }
  return best;
}

const TOTAL = String.raw`(?:grand |sub-?\s?|sous-)?(?:totals?|totaal|totale|totaux|totales)|sum|summe|somme|suma|gesamt\w*|insgesamt|eindtotaal|zwischensumme`;
const TOTAL_LABEL = new RegExp(String.raw`^(?:${TOTAL})(?![\p{L}\d_-])|\s(?:${TOTAL}):?$`, "iu");

export function isTotalLabel(text: string): boolean {
  return text.length > 2 && TOTAL_LABEL.test(text.trim());
}

/** What a row's first filled cell says about the row. */
export function rowKind(row: readonly unknown[]): "blank" | "total label" | "other" {
  for (const cell of row) {
    if (typeof cell === "number") return "other";
    if (!isBlank(cell)) return isTotalLabel(cellText(cell)) ? "total label" : "other";
  }
  return "blank";
}
