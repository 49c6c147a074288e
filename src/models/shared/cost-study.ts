import { tariffPremiums } from "../../engine/counts/count-data.js";
import { type Costs, costStarts, unmatchedPeriods } from "../../engine/credibility/cost-panel.js";
import { type CostSample, fitLogCosts } from "../../engine/credibility/cost-regression.js";
import {
  COST_EQUATIONS,
  type Elasticity,
  elasticityToFrequency,
  TOTAL_EQUATIONS,
} from "../../engine/credibility/elasticity.js";
import { InputError } from "../../engine/errors.js";
import { type Note, noteOf, textsOf } from "../../engine/notes.js";
import { sum } from "../../engine/numerics/linear-algebra.js";
import { gather, sumByGroup } from "../../engine/portfolio/grouping.js";
import { columnsAt, panelOf, type PanelPortfolio } from "../../engine/portfolio/portfolio.js";
import type { Fit } from "../../engine/regression/fit.js";
import { prepareRegression } from "../../engine/regression/regression.js";
import { fillRates, type Tariff, tariffAt } from "../../engine/regression/tariff.js";
import type { Argument } from "../../tables/cells.js";
import { readCosts } from "../../tables/credibility/read-costs.js";
import { type ReportLine, statisticLine } from "../../tables/report/write-report.js";
import type { Settings } from "../../tables/settings.js";
import { termsOf } from "../../tables/terms/index.js";
import { counted } from "../../tables/wording.js";
import { findTerms } from "./find-terms.js";
import type { Study } from "./study.js";

/** The user's costs, tied to the policies and ready for a regression. */
export interface CostStudy {
  counts: Study;
  /** Those of `counts`, with the cost tariff's interactions that a search has found. */
  settings: Settings;
  portfolio: PanelPortfolio;
  /** Each policy row's expected claims. */
  premiums: Float64Array;
  costs: Costs;
  sample: CostSample;
  /** The cost tariff at a fit, with `shift` added to its intercept. */
  tariffOf: (fit: Fit, shift?: number) => Tariff;
  /** The sum of a cost tariff's values for the costs, over the sum of the costs. */
  balanceOf: (tariff: Tariff) => number;
  notes: Note[];
}

export function readCostStudy(counts: Study, table: Argument): CostStudy {
  const { reading } = counts;
  const portfolio = panelOf(reading.portfolio);
  const costs = readCosts(reading, table);
  const size = costs.rows.length;
  if (size === 0) {
    const fault =
      "costs: no cost is above 0 and has a policy row. Check that ids and periods are written alike in both tables.";
    throw new InputError([fault, ...textsOf(costs.notes)].join(" "));
  }
  const { columns, exposure } = portfolio;
  const ones = new Float64Array(size).fill(1);
  const starts = costStarts(portfolio, costs).filter((start, holder, all) => start !== all[holder - 1]);
  const logCosts = costs.amounts.map(Math.log);
  // Bands go by the costs, and a policy without one does not count.
  const costCounts = sumByGroup(ones, costs.rows, portfolio.size);
  const rows = { exposure: costCounts, claims: costCounts };
  const found = findTerms(
    { settings: reading.settings, section: "cost", columns, rows, rowOf: costs.rows },
    (terms, before, mostRounds) => {
      const regression = prepareRegression(terms, {
        exposure: ones,
        claims: ones,
        policies: { rowOf: costs.rows, exposure },
      });
      return fitLogCosts({ regression, starts, logCosts, before, mostRounds });
    },
  );
  const { regression } = found.result;
  // Left unsaid, the cost tariff would take on the pairs that the frequency tariff's search has found.
  const settings =
    found.hasSearched || counts.settings !== reading.settings
      ? counts.settings.with({ "cost interactions": found.interactions })
      : counts.settings;
  const rating = termsOf(settings);
  const balanceOf = ({ intercept, terms }: Tariff): number => {
    const ofCosts = columnsAt(columns, costs.rows);
    const applied = terms.map((term, index) => term.on(rating.columnsOf(rating.cost[index], ofCosts)));
    return sum(fillRates(new Float64Array(size), intercept, applied)) / sum(costs.amounts);
  };
  const unmatched = unmatchedPeriods(portfolio, costs);
  const unmatchedNote = noteOf(
    "costs/count-differs",
    `In ${counted(unmatched, "period")} the claim count differs from the number of costs. Frequency is rated on the count, and cost on the costs given.`,
    { periods: unmatched },
  );
  return {
    counts,
    portfolio,
    premiums: tariffPremiums(counts.data),
    costs,
    settings,
    sample: { regression, starts, logCosts, before: found.result },
    tariffOf: (fit, value = 0) => tariffAt(regression, fit, { value }),
    balanceOf,
    notes: [...costs.notes, ...found.notes, ...(unmatched > 0 ? [unmatchedNote] : [])],
  };
}

function elasticityLines(risk: string, elasticity: Elasticity | undefined, neutral: number): ReportLine[] {
  const name = `${risk} elasticity`;
  return [
    {
      ...statisticLine(name, elasticity?.estimate, `The % change in ${risk} for 1% more a priori frequency`),
      more: { "Std. error": elasticity?.error },
    },
    statisticLine(`${name} t`, elasticity && (elasticity.estimate - neutral) / elasticity.error, `Against ${neutral}`),
  ];
}

/** The rows that every cost model ends with: the elasticities of Pinquet's section 1.4, and the counts. */
export function commonCostLines({ counts, portfolio, premiums, costs, sample }: CostStudy): ReportLine[] {
  const frequencies = premiums.map((premium, row) => premium / portfolio.exposure[row]);
  const ofCost = {
    starts: sample.starts,
    frequencies: gather(frequencies, costs.rows),
    exposures: costs.amounts.map(() => 1),
    amounts: costs.amounts,
  };
  const ofTotal = {
    starts: portfolio.panel.holderStart,
    frequencies,
    exposures: portfolio.exposure,
    amounts: sumByGroup(costs.amounts, costs.rows, portfolio.size),
  };
  return [
    ...elasticityLines("cost", elasticityToFrequency(ofCost, COST_EQUATIONS), 0),
    ...elasticityLines("pure premium", elasticityToFrequency(ofTotal, TOTAL_EQUATIONS), 1),
    statisticLine("costs used", costs.rows.length),
    statisticLine("rows used", counts.data.rowsUsed),
  ];
}
