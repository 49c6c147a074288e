import { distance } from "fastest-levenshtein";
import { type Cell, matchKey } from "./cells.js";

const LONGEST_QUOTE = 60;

/** A cell as a message shows it. */
export function shown(cell: Cell): string {
  if (typeof cell !== "string") return String(cell).toUpperCase();
  if (cell.trim() === "") return "a blank";
  return `"${cell.length > LONGEST_QUOTE ? `${cell.slice(0, LONGEST_QUOTE)}…` : cell}"`;
}

/** "1,200". */
export function withCommas(count: number): string {
  return count.toLocaleString("en-US");
}

/** "1 row", "1,200 rows". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${withCommas(count)} ${count === 1 ? singular : plural}`;
}

/** "a, b or c"; a long list is cut. */
export function listed(items: readonly string[], conjunction = "or", most = 14): string {
  if (items.length > most) return `${items.slice(0, most).join(", ")} and ${items.length - most} more`;
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** "rows 3 and 8"; "among them rows 3 and 8" where they are only some of `count`. `unit` is "row" or "line". */
export function someRows(unit: string, examples: readonly number[], count: number): string {
  return `${count > examples.length ? "among them " : ""}${unit}${count > 1 ? "s" : ""} ${listed(examples.map(String), "and")}`;
}

export function nearest(name: string, known: readonly string[]): string | undefined {
  const key = matchKey(name).slice(0, LONGEST_QUOTE);
  let best: string | undefined;
  let shortest = Infinity;
  for (const candidate of known) {
    const edits = distance(key, matchKey(candidate));
    if (edits < shortest) [best, shortest] = [candidate, edits];
  }
  return best;
}

/** A sentence with a leading space that names the nearest known name, or nothing if none is known. */
export function didYouMean(name: string, known: readonly string[]): string {
  const guess = nearest(name, known);
  return guess === undefined ? "" : ` Did you mean "${guess}"?`;
}

/** A figure as a note shows it. */
export const rounded = (value: number): number => Number(value.toPrecision(4));
