import { gather, orderByGroup } from "../../../engine/portfolio/grouping.js";
import type { Portfolio } from "../../../engine/portfolio/portfolio.js";
import { groupsAlike, type Values } from "./row-sample.js";

/** Rows of the portfolio that repeat an earlier one. */
export interface Copies {
  rows: number[];
  example: [original: number, copy: number];
}

/**
 * Two Poisson counts of one mean m, not both 0, are equal with chance exp(-2m) (I0(2m) - 1) / (1 - exp(-2m)), which is
 * below 0.21 for every m. Copies always are.
 */
const CHANCE_OF_EQUAL_CLAIMS = 0.21;
const SIGNIFICANCE = 1e-6;
/** A join copies a row a few times. More lookalikes than this are a fleet, or a rating cell. */
const MOST_COPIES = 4;

/** The sets of several `rows` that share a group, each in rising order. */
function setsOf(rows: Int32Array, groupOf: Int32Array): Int32Array[] {
  const { order, start } = orderByGroup(groupOf, rows.length);
  const sets: Int32Array[] = [];
  for (let group = 0; group < rows.length; group++)
    if (start[group + 1] - start[group] > 1) sets.push(gather(rows, order.subarray(start[group], start[group + 1])));
  return sets;
}

/** Whether so many of the sets have equal claims that they are copies, by Chernoff's bound on a binomial tail. */
function isBeyondChance(equal: number, unequal: number): boolean {
  const divergence = (count: number, chance: number): number =>
    count && count * Math.log(count / (equal + unequal) / chance);
  const exponent = divergence(equal, CHANCE_OF_EQUAL_CLAIMS) + divergence(unequal, 1 - CHANCE_OF_EQUAL_CLAIMS);
  return equal > unequal && Math.exp(-exponent) < SIGNIFICANCE;
}

/**
 * The sets of identical rows that give an id more than a whole period of cover. There are none if as many ids have
 * that from rows that differ, for then the ids are fleets or households.
 */
function overfullSets({ exposure }: Portfolio, groups: Int32Array[], identical: Int32Array[]): Int32Array[] {
  let longest = 0;
  for (let row = 0; row < exposure.length; row++) if (exposure[row] > longest) longest = exposure[row];
  const wholePeriod = longest > 2 ? 0 : 1.02 * Math.min(longest, 1);
  const isCopy = new Set(identical.flatMap((set) => [...set.subarray(1)]));
  const isOverfull = (rows: Int32Array): boolean =>
    rows.length > 1 && rows.reduce((total, row) => total + exposure[row], 0) > wholePeriod;
  const fleets = groups.filter((rows) => isOverfull(rows.filter((row) => !isCopy.has(row))));
  const overfull = new Set(groups.filter(isOverfull).flatMap((rows) => [...rows]));
  const sets = identical.filter((set) => overfull.has(set[0]));
  return sets.length > fleets.length ? sets : [];
}

/**
 * Tells copies from lookalikes, such as a fleet's identical vans: those have claims of their own. `values` are the
 * columns beside the claims. `groupOf` numbers the `rows` by id and period, where there are ids.
 */
export function findCopies(
  portfolio: Portfolio,
  values: readonly Values[],
  { rows: sampled, groupOf }: { rows: Int32Array; groupOf?: Int32Array },
): Copies | undefined {
  const { claims } = portfolio;
  const sizes = new Int32Array(sampled.length);
  groupOf?.forEach((group) => sizes[group]++);
  const kept = sampled
    .map((_, at) => at)
    .filter((at) => (!groupOf || sizes[groupOf[at]] > 1) && !Number.isNaN(claims[sampled[at]]));
  if (kept.length < 2) return undefined;
  const rows = gather(sampled, kept);
  const byId = groupOf && groupsAlike(kept, [groupOf]);
  const byValues = groupsAlike(rows, values, byId);
  const lookalikes = setsOf(rows, byValues);
  const unequal = lookalikes.filter((set) => set.some((row) => claims[row] !== claims[set[0]]));
  const equal = lookalikes.filter((set) => set.every((row) => claims[row] > 0 && claims[row] === claims[set[0]]));
  const few = (sets: Int32Array[]): number => sets.filter(({ length }) => length <= MOST_COPIES).length;
  const isProved = isBeyondChance(few(equal), few(unequal));
  if (!isProved && (!byId || unequal.length > equal.length)) return undefined;

  const identical = setsOf(rows, groupsAlike(rows, [claims], byValues));
  const sets = isProved ? identical : overfullSets(portfolio, setsOf(rows, byId!), identical);
  if (sets.length === 0) return undefined;
  const [original, copy] = (isProved ? equal : sets)[0];
  return { rows: sets.flatMap((set) => [...set.subarray(1)]), example: [original, copy] };
}
