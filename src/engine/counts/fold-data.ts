import { columnsAt, type Portfolio } from "../portfolio/portfolio.js";
import { portfolioAt } from "../portfolio/subset.js";
import { isLevelPlan, type LevelPlan } from "../regression/layout.js";
import type { Term } from "../terms/term.js";
import { foldsByHolder } from "../validation/folds.js";
import { type CountData, prepareCounts } from "./count-data.js";

/** With more rows than this there are fewer folds, and each keeps the smoothing and interactions of the whole. */
const MANY_ROWS = 50_000;
/** Of smoothing, which starts from the weights of the whole. */
const ROUNDS_IN_FOLD = 2;

/** The fitted rows alone, with the tariff that all of them give. */
export function withoutHeldOut(data: CountData): CountData {
  const { portfolio, regression } = data;
  if (!portfolio.heldOut) return data;
  const rows = Int32Array.from(portfolio.heldOut.keys()).filter((row) => !portfolio.heldOut![row]);
  const terms = regression.plans.map(
    ({ term }) => ({ ...term, variable: columnsAt([term.variable], rows)[0] }) as Term,
  );
  return prepareCounts(portfolioAt(portfolio, rows), terms);
}

/** The portfolio with the fitted interactions in its offset, and the other terms. */
function withInteractionsHeld({ portfolio, regression, fit }: CountData): { portfolio: Portfolio; terms: Term[] } {
  const held = regression.plans.filter(isLevelPlan).filter(({ term }) => term.isInteraction);
  const terms = regression.plans.filter((plan) => !held.includes(plan as LevelPlan)).map(({ term }) => term);
  const offset = portfolio.offset?.slice() ?? new Float64Array(portfolio.size).fill(1);
  for (const { term, columnOf } of held) {
    const relativities = Float64Array.from(columnOf, (column) => Math.exp(fit.coefficients[column] ?? 0));
    for (let row = 0; row < offset.length; row++) offset[row] *= relativities[term.variable.codes[row]];
  }
  return { portfolio: held.length > 0 ? { ...portfolio, offset } : portfolio, terms };
}

/** For each fold, a function that fits the tariff with that fold held out. `data` has no held-out rows. */
export function foldsOf(data: CountData, seed: number): (() => CountData)[] {
  const isLarge = data.portfolio.size > MANY_ROWS;
  const count = isLarge ? 3 : 5;
  const foldOf = foldsByHolder(data.portfolio, count, seed);
  const { portfolio, terms } = isLarge
    ? withInteractionsHeld(data)
    : { ...data, terms: data.regression.plans.map(({ term }) => term) };
  return Array.from({ length: count }, (_, fold) => () => {
    const heldOut = foldOf.map((own) => Number(own === fold));
    return prepareCounts({ ...portfolio, heldOut }, terms, { before: data, mostRounds: isLarge ? 0 : ROUNDS_IN_FOLD });
  });
}
