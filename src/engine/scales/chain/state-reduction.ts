import { logAdd, logSum, logZeros } from "../log-space.js";
import type { Moves } from "./moves.js";

/**
 * Grassmann, Taksar and Heyman's state reduction, in logarithms. It never subtracts, so each share is accurate relative
 * to its own size. Gives each state's stationary mass over that of state 0, which every state must lead to.
 * Impossible moves are skipped, so a scale that falls one level a year costs size^2 steps, not size^3.
 */
function reduceStates(matrix: Float64Array, size: number): Float64Array {
  const exits = new Int32Array(size);
  for (let last = size - 1; last > 0; last--) {
    let exitCount = 0;
    let leaving = -Infinity;
    for (let column = 0; column < last; column++) {
      if (matrix[last * size + column] === -Infinity) continue;
      exits[exitCount++] = column;
      leaving = logAdd(leaving, matrix[last * size + column]);
    }
    for (let row = 0; row < last; row++) {
      if (matrix[row * size + last] === -Infinity) continue;
      const visits = (matrix[row * size + last] -= leaving);
      for (let exit = 0; exit < exitCount; exit++) {
        const cell = row * size + exits[exit];
        matrix[cell] = logAdd(matrix[cell], visits + matrix[last * size + exits[exit]]);
      }
    }
  }
  const masses = new Float64Array(size);
  const inflows = new Float64Array(size);
  for (let state = 1; state < size; state++) {
    for (let row = 0; row < state; row++) inflows[row] = masses[row] + matrix[row * size + state];
    masses[state] = logSum(inflows.subarray(0, state));
  }
  return masses;
}

/** Each level's state in a chain whose states, from `first`, are the levels `kept`; -1 for the others. */
function statesOf(levels: number, kept: readonly number[], first: number): Int32Array {
  const states = new Int32Array(levels).fill(-1);
  kept.forEach((level, index) => (states[level] = first + index));
  return states;
}

/** The stationary log shares of a closed class. For a periodic class they are the average over its cycle. */
export function stationaryShares({ levels, from, to, logChance }: Moves, members: readonly number[]): Float64Array {
  const size = members.length;
  const states = statesOf(levels, members, 0);
  const matrix = logZeros(size * size);
  for (let move = 0; move < from.length; move++) {
    if (states[from[move]] < 0 || states[to[move]] < 0) continue;
    const cell = states[from[move]] * size + states[to[move]];
    matrix[cell] = logAdd(matrix[cell], logChance[move]);
  }
  const masses = reduceStates(matrix, size);
  const total = logSum(masses);
  const shares = logZeros(levels);
  members.forEach((level, state) => (shares[level] = masses[state] - total));
  return shares;
}

/**
 * The log of the years that a newcomer expects to spend in each of the levels `kept`, before moving beyond them or
 * lapsing. State 0 stands for "gone", and leads to the entry: a level's mass over that state's is its years.
 */
export function expectedYears(
  moves: Moves,
  kept: readonly number[],
  entry: number,
  lapse?: readonly number[],
): Float64Array {
  const { levels, from, to, logChance } = moves;
  const size = kept.length + 1;
  const states = statesOf(levels, kept, 1);
  const rates = Array.from(states, (state, level) => (state < 0 ? 1 : (lapse?.[level] ?? 0)));
  const [leaves, stays] = [rates.map((rate) => Math.log(rate)), rates.map((rate) => Math.log1p(-rate))];
  const matrix = logZeros(size * size);
  matrix[states[entry]] = 0;
  for (let move = 0; move < from.length; move++) {
    const [row, target] = [states[from[move]] * size, to[move]];
    if (row < 0) continue;
    matrix[row] = logAdd(matrix[row], logChance[move] + leaves[target]);
    if (states[target] < 0) continue;
    matrix[row + states[target]] = logAdd(matrix[row + states[target]], logChance[move] + stays[target]);
  }
  const masses = reduceStates(matrix, size);
  const years = logZeros(levels);
  kept.forEach((level, index) => (years[level] = masses[index + 1]));
  return years;
}
