import { Correlogram } from "../../engine/credibility/correlogram.js";
import { leadingRow } from "../../engine/credibility/cost-panel.js";
import {
  type CoefficientVariance,
  costRevelation,
  frequencyRevelation,
  jointRevelation,
  variationAfter,
} from "../../engine/credibility/revelation.js";
import { InputError } from "../../engine/errors.js";
import { fitPanel } from "../../engine/panel/fit-panel.js";
import { gather } from "../../engine/portfolio/grouping.js";
import { type PanelPortfolio, product } from "../../engine/portfolio/portfolio.js";
import { reportProgress } from "../../engine/progress.js";
import { tariffRates } from "../../engine/regression/tariff.js";
import { readVector } from "../../tables/arguments.js";
import { type Argument, numberOrBlank, type Table } from "../../tables/cells.js";
import {
  storedCorrelogram,
  storedEffects,
  storedGamma,
  storedLognormal,
} from "../../tables/credibility/stored-credibility.js";
import { type Reading, readPortfolio } from "../../tables/data/read-portfolio.js";
import { LIMITS } from "../../tables/limits.js";
import { parameterOf, type StoredModel } from "../../tables/model/stored-model.js";
import { counted, listed, rounded } from "../../tables/wording.js";
import { studyOf } from "../counts/count-study.js";
import { planPricing } from "../pricing/pricing-plan.js";
import { applyTariff, ratesOf } from "../pricing/row-rates.js";

/** The coefficient's variance, or why it has none. `spread` is the gamma variance of the frequencies, for a cost model. */
type Revelation = (model: StoredModel, spread: number) => CoefficientVariance | string;

const ofAge: Revelation = (model) => frequencyRevelation(storedCorrelogram(model));

const REVELATIONS: Readonly<Record<string, Revelation>> = {
  static: ofAge,
  dynamic: ofAge,
  "cost-gamma": (model, spread) => {
    const gamma = storedGamma(model);
    if (!gamma) return () => 0;
    if (gamma.delta > 2) return costRevelation(spread, gamma.eta, (credibility) => credibility / (gamma.delta - 2));
    return `delta is ${rounded(gamma.delta)}, not above 2, so the coefficient has no finite variance, in the limit or before it. Use cost-lognormal, or cap the largest costs.`;
  },
  "cost-lognormal": (model, spread) => {
    const { between, within } = storedLognormal(model);
    return costRevelation(spread, within / between, (credibility) => Math.expm1(credibility * between));
  },
  "pure-premium": (model) => jointRevelation(storedEffects(model)),
  mvnb: (model) => frequencyRevelation(new Correlogram(1 / parameterOf(model, "kappa", { above: 0 }))),
};

/** The negative binomial model of Pinquet's section 2.5, by maximum likelihood. */
function fitFrequencies(reading: Reading): { rates: Float64Array; spread: number } {
  const { data } = studyOf(reading);
  const form = { effect: "gamma", discounts: false, pastFrequency: 0, rescalesPast: false } as const;
  const { tariff, parameters } = fitPanel(data, form, "mvnb");
  // A level without claims reveals nothing: its frequency is 0.
  const rates = tariffRates(tariff, data.portfolio).map((rate) => rate || 0);
  return { rates, spread: 1 / parameters[0].value };
}

export function REVELATION(model: Argument, data: Argument, years: Argument): Table {
  const plan = planPricing(model, null);
  const { name } = plan.model;
  if (!Object.hasOwn(REVELATIONS, name)) {
    throw new InputError(`model: this is a ${name} model. Give one of ${listed(Object.keys(REVELATIONS))}.`);
  }
  const spans = readVector(years, "years", { whole: true, min: 0, max: LIMITS.years }).values;
  const { predicts } = plan.pricer;
  const isCostAlone = predicts === "cost of a claim";
  const reading = readPortfolio(data, plan.settings, { purpose: isCostAlone ? "fit" : "price", panelFor: name });
  const portfolio = reading.portfolio as PanelPortfolio;
  const { rates, spread } = isCostAlone
    ? fitFrequencies(reading)
    : { rates: ratesOf(applyTariff(plan, reading, "term")), spread: NaN };
  const frequencies = portfolio.offset ? product(rates, portfolio.offset) : rates;
  const costs = predicts === "claims" ? undefined : ratesOf(applyTariff(plan, reading, "cost"));
  const premiums = !costs ? frequencies : isCostAlone ? costs : product(frequencies, costs);

  const { holderStart, period } = portfolio.panel;
  const firstRows = holderStart.subarray(0, -1).map((row, holder) => leadingRow(portfolio, holder, period[row]));
  const rows = firstRows.filter((row) => Number.isFinite(premiums[row]));
  if (rows.length === 0)
    throw new InputError("data: the model can price no policyholder's first period. Check the rating columns.");
  const varianceOf = REVELATIONS[name](plan.model, spread);
  const unpriced = firstRows.length - rows.length;
  const notes = [
    ...(unpriced > 0
      ? [`Left out, with a level that the fit never saw, or saw without claims: ${counted(unpriced, "policyholder")}.`]
      : []),
    ...reading.ledger.notes(),
  ];
  const holders = [gather(frequencies, rows), gather(premiums, rows)] as const;
  const body = [...spans, Infinity].map((span, index) => {
    reportProgress("Following the portfolio through time", index / (spans.length + 1));
    const reason = typeof varianceOf === "string" && span > 0 ? [varianceOf] : [];
    const variations = variationAfter(span, ...holders, typeof varianceOf === "string" ? () => NaN : varianceOf);
    return [
      span === Infinity ? "Limit" : span,
      ...variations.map(numberOrBlank),
      [...reason, ...(index === 0 ? notes : [])].join(" "),
    ];
  });
  return [["Years", "Coefficient", "Premium", "Note"], ...body];
}
