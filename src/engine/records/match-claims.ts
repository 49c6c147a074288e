import { type CoverRows, sortedBy } from "./cover-rows.js";

export const NO_ROW = -1;

/** By claim. */
export interface Matches {
  /** The row that takes the claim, or NO_ROW. */
  row: Int32Array;
  /** 1 where another row covers the claim's day too. */
  isContested: Uint8Array;
}

/**
 * Gives each claim the row of its policyholder that covers its day: of several the one that started last, then the one
 * that ends last, then the one that `outranks` the others. Only `rows` and `claims` take part.
 *
 * One sweep through time keeps a stack of the rows that have started. A row that has ended leaves it for good, so the
 * work is linear however many vehicles a policy has.
 */
export function matchClaims(
  { holder, firstDay, lastDay }: CoverRows,
  rows: Int32Array,
  claim: { holder: Int32Array; day: Int32Array },
  claims: Int32Array,
  outranks: (row: number, other: number) => boolean,
): Matches {
  const matches = { row: new Int32Array(claim.day.length).fill(NO_ROW), isContested: new Uint8Array(claim.day.length) };
  const waiting = sortedBy(rows, holder, firstDay, lastDay);
  const started: number[] = [];
  let next = 0;
  for (const index of sortedBy(claims, claim.holder, claim.day)) {
    const [owner, day] = [claim.holder[index], claim.day[index]];
    while (next < waiting.length && holder[waiting[next]] < owner) next++;
    for (; next < waiting.length && holder[waiting[next]] === owner && firstDay[waiting[next]] <= day; next++) {
      const [row, top] = [waiting[next], started.at(-1) ?? NO_ROW];
      const isTwin = holder[top] === owner && firstDay[top] === firstDay[row] && lastDay[top] === lastDay[row];
      if (isTwin && outranks(top, row)) started.splice(-1, 0, row);
      else started.push(row);
    }
    const dropEnded = (): void => {
      while (started.length > 0 && (holder[started.at(-1)!] !== owner || lastDay[started.at(-1)!] < day)) started.pop();
    };
    dropEnded();
    const row = started.pop();
    if (row === undefined) continue;
    dropEnded();
    matches.row[index] = row;
    matches.isContested[index] = Number(started.length > 0);
    started.push(row);
  }
  return matches;
}
