import { InputError } from "../../errors.js";
import { logAccumulate, logSum, logZeros } from "../log-space.js";
import type { Scale } from "../scale.js";
import { type Reachability, reachabilityOf } from "./closed-classes.js";
import { afterYear, type Moves, movesOf } from "./moves.js";
import { expectedYears, stationaryShares } from "./state-reduction.js";

/** Which policies count. With nothing but `entry`, or nothing at all, it is the long run. */
export interface Regime {
  entry?: number;
  /** Only those that entered this many years ago. */
  years?: number;
  /** Those in their first years, the entry year included (Borgan, Hoem and Norberg). */
  horizon?: number;
  /** For each level, the share that leaves on reaching it. */
  lapse?: readonly number[];
}

/** From a log frequency to the log of the policies that it puts in each level, up to a factor common to all. */
export type Occupancy = (logFrequency: number) => Float64Array;

const MOST_NAMED = 6;

function named({ labels }: Scale, levels: readonly number[]): string {
  const names = levels.slice(0, MOST_NAMED).map((level) => labels[level]);
  return `{${names.join(", ")}${levels.length > MOST_NAMED ? "…" : ""}}`;
}

function longRun(scale: Scale, moves: Moves, reachability: Reachability, entry: number | undefined): Float64Array {
  const { reach, closedClasses } = reachability;
  const classes = closedClasses.filter((members) => entry === undefined || reach[entry].includes(members[0]));
  if (classes.length === 1) return stationaryShares(moves, classes[0]);
  if (entry === undefined) {
    const who = moves.logChance.includes(-Infinity) ? "a policyholder with frequency 0 never leaves" : "nobody leaves";
    throw new InputError(
      `scale: the long run depends on where policies start, as there are ${classes.length} closed classes of levels: ${who} ${named(scale, classes[0])} or ${named(scale, classes[1])}. Give the entry level.`,
    );
  }
  // Each class takes the flow into it from the years spent on the way.
  const settled = new Set(classes.flat());
  const onTheWay = reach[entry].filter((level) => !settled.has(level));
  const arrivals = afterYear(moves, expectedYears(moves, onTheWay, entry));
  const shares = logZeros(moves.levels);
  for (const members of classes) {
    logAccumulate(shares, stationaryShares(moves, members), logSum(members.map((level) => arrivals[level])));
  }
  return shares;
}

function openPortfolio(
  scale: Scale,
  moves: Moves,
  reachability: Reachability,
  entry: number,
  lapse: readonly number[],
): Float64Array {
  const reached = reachability.reach[entry];
  const trap = reachability.closedClasses.find(
    (members) => reached.includes(members[0]) && members.every((level) => lapse[level] === 0),
  );
  if (!trap) return expectedYears(moves, reached, entry, lapse);
  throw new InputError(
    `lapse: some policies stay in ${named(scale, trap)} for ever, so the portfolio never stops growing. Give those levels a rate above 0.`,
  );
}

function firstYears(moves: Moves, entry: number, { years, horizon = 1, lapse }: Regime): Float64Array {
  const stays = lapse?.map((rate) => Math.log1p(-rate));
  let shares = logZeros(moves.levels);
  shares[entry] = 0;
  const total = shares.slice();
  for (let year = 0; year < (years ?? horizon - 1); year++) {
    shares = afterYear(moves, shares);
    if (stays) shares = shares.map((share, level) => share + stays[level]);
    if (years === undefined) logAccumulate(total, shares);
  }
  return years === undefined ? total : shares;
}

/** Each frequency is solved once: a search for `c` asks for the same ones again and again. */
export function occupancyOf(scale: Scale, regime: Regime): Occupancy {
  const { entry, years, horizon, lapse } = regime;
  const movesAt = movesOf(scale);
  const reachabilities = new Map<boolean, Reachability>();
  const solve = (logFrequency: number): Float64Array => {
    const moves = movesAt(logFrequency);
    if (entry !== undefined && (years ?? horizon) !== undefined) return firstYears(moves, entry, regime);
    const neverClaims = logFrequency === -Infinity;
    const reachability = reachabilities.get(neverClaims) ?? reachabilityOf(moves);
    reachabilities.set(neverClaims, reachability);
    return entry !== undefined && lapse
      ? openPortfolio(scale, moves, reachability, entry, lapse)
      : longRun(scale, moves, reachability, entry);
  };
  const solved = new Map<number, Float64Array>();
  return (logFrequency) => {
    let shares = solved.get(logFrequency);
    if (!shares) solved.set(logFrequency, (shares = solve(logFrequency)));
    return shares;
  };
}
