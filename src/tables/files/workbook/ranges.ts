import { LIMITS } from "../../limits.js";
import type { Chunks } from "../bytes.js";
import { type CellRange, checkFileLimit } from "../sheet.js";
import { decode } from "../text/encoding.js";

const REFERENCE = /^\$?([a-z]{1,3})\$?(\d+)(?::\$?([a-z]{1,3})\$?(\d+))?$/i;
const MERGED_RANGE = /<(?:[\w.-]+:)?mergeCell\s[^<>]*?ref\s*=\s*["']([^"'<>]*)["'][^<>]*>/g;
const LONGEST_TAG = 1_000;

/** The column of a reference such as "AB12", counted from 0; -1 if it has no letters. */
export function positionOf(reference: string): number {
  let position = 0;
  for (let at = reference[0] === "$" ? 1 : 0; reference.charCodeAt(at) >= 65; at++)
    position = position * 26 + (reference.charCodeAt(at) & 31);
  return position - 1;
}

export function rangeOf(reference: string): CellRange | undefined {
  const [name, left, top, right = left, bottom = top] = REFERENCE.exec(reference) ?? [];
  if (name === undefined) return undefined;
  return { name, top: Number(top), bottom: Number(bottom), left: positionOf(left), right: positionOf(right) };
}

/** A worksheet lists its merged ranges after its cells (ECMA-376, 18.3.1.55), so they take a quick pass of their own. */
export async function readMergedRanges(xml: Chunks): Promise<CellRange[]> {
  const ranges: CellRange[] = [];
  let openTag = "";
  for await (const piece of decode(xml, { encoding: "utf-8" }, [])) {
    const text = openTag + piece;
    for (const [, reference] of text.includes("mergeCell") ? text.matchAll(MERGED_RANGE) : []) {
      const range = rangeOf(reference);
      if (range) checkFileLimit(ranges.push(range), LIMITS.rows, "merged ranges", "Unmerge the cells.");
    }
    const tail = text.slice(-LONGEST_TAG);
    openTag = tail.slice(tail.lastIndexOf(">") + 1);
  }
  return ranges.sort((first, second) => first.top - second.top);
}
