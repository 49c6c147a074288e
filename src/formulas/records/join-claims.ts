import { gather, orderByGroup } from "../../engine/portfolio/grouping.js";
import { matchClaims, NO_ROW } from "../../engine/records/match-claims.js";
import { idKey } from "../../tables/data/id-columns.js";
import { type ClaimList, netAmount } from "../../tables/records/read-claims.js";
import type { PolicyRows } from "../../tables/records/read-policies.js";

/** What becomes of a claim. It has the first of these that applies, so that it is counted once. */
export type Fate = "unreadable" | "after" | "unknown id" | "not covered" | "nil" | "counted";
export const UNMATCHED: readonly Fate[] = ["unreadable", "unknown id", "not covered"];

export interface JoinedClaims {
  list: ClaimList;
  /** By claim. */
  fates: Fate[];
  /** By claim: the policy row that covers it, or NO_ROW. */
  policyRow: Int32Array;
  /** By claim: 1 where several rows cover it. */
  isContested: Uint8Array;
  /** By policy row: the claims counted, their cost, and the nil claims left out. */
  counts: Int32Array;
  costs?: Float64Array;
  nilCounts: Int32Array;
}

const NO_HOLDER = -1;

/** Each claim's policyholder among the policy rows, skipped ones included. */
function holdersOf(list: ClaimList, { ids, cover }: PolicyRows): Int32Array {
  const keys = Array.from(list.row, (row) => idKey(list.ids, row));
  const holderOfKey = new Map(keys.map((key) => [key, NO_HOLDER]));
  for (let row = 0; row < cover.holder.length; row++) {
    if (cover.holder[row] === cover.holder[row - 1]) continue;
    const key = idKey(ids, row);
    if (holderOfKey.has(key)) holderOfKey.set(key, cover.holder[row]);
  }
  return Int32Array.from(keys, (key) => holderOfKey.get(key)!);
}

export function claimsWith(fates: readonly Fate[], ...wanted: Fate[]): Int32Array {
  return Int32Array.from(fates.keys()).filter((claim) => wanted.includes(fates[claim]));
}

function costByRow(cost: Float64Array, claims: Int32Array, policyRow: Int32Array, rowCount: number): Float64Array {
  const { order, start } = orderByGroup(gather(policyRow, claims), rowCount);
  const amounts = gather(cost, gather(claims, order));
  const costs = new Float64Array(rowCount);
  for (let row = 0; row < rowCount; row++)
    if (start[row + 1] > start[row]) costs[row] = netAmount(amounts.subarray(start[row], start[row + 1]));
  return costs;
}

/** `outranks` settles which of two rows with the same id and dates takes a claim. */
export function joinClaims(
  policies: PolicyRows,
  list: ClaimList,
  countsNilClaims: boolean,
  outranks: (row: number, other: number) => boolean,
): JoinedClaims {
  const { cover, ledger } = policies;
  const holder = holdersOf(list, policies);
  const fates = Array.from(list.row, (row, claim): Fate => {
    if (list.ledger.marks[row] !== 0) return "unreadable";
    if (list.day[claim] > (cover.asAt ?? Infinity)) return "after";
    return holder[claim] === NO_HOLDER ? "unknown id" : "counted";
  });
  const candidates = claimsWith(fates, "counted");
  const matches = matchClaims(cover, ledger.keptRows(), { holder, day: list.day }, candidates, outranks);
  const { rowCount } = ledger.store;
  const [counts, nilCounts] = [new Int32Array(rowCount), new Int32Array(rowCount)];
  for (const claim of candidates) {
    const row = matches.row[claim];
    if (row === NO_ROW) fates[claim] = "not covered";
    else if (countsNilClaims || !list.cost || list.cost[claim] > 0) counts[row]++;
    else {
      fates[claim] = "nil";
      nilCounts[row]++;
    }
  }
  const costs = list.cost && costByRow(list.cost, claimsWith(fates, "counted"), matches.row, rowCount);
  return { list, fates, policyRow: matches.row, isContested: matches.isContested, counts, costs, nilCounts };
}
