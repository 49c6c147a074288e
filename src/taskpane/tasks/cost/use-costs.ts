import type { ModelResult } from "../../../formulas/fit-model.js";
import { typicalClaims } from "../../../formulas/guidance/age.js";
import { amountColumns } from "../../../formulas/guidance/cost.js";
import { costColumnSettings, headersWith } from "../../../formulas/guidance/role-settings.js";
import { COST_GAMMA } from "../../../models/cost-gamma.js";
import { COST_LOGNORMAL } from "../../../models/cost-lognormal.js";
import { SIMPLEST_FIRST } from "../../../models/index.js";
import { type Model, needsCosts } from "../../../models/model.js";
import { PURE_PREMIUM } from "../../../models/pure-premium.js";
import { quoteName } from "../../../tables/settings.js";
import { useStepReached } from "../../components/steps.js";
import type { DataSource } from "../../data/source.js";
import { type DataJob, useData } from "../../data/use-data.js";
import type { Portfolio } from "../../portfolio/use-portfolio.js";
import { settingsRows, type SettingValues } from "../../results/result-sheet.js";
import { type Choose, useChoices } from "../../state/choices.js";
import { type Job, useJob } from "../../state/jobs.js";

export const COST_MODELS = SIMPLEST_FIRST.filter(needsCosts);

interface CostChoices {
  costs?: DataSource;
  model: string;
  /** Without them: the likeliest column, and an average history. */
  amount?: string;

  expected?: number;
  /** The rating columns that the cost tariff leaves out. */
  unrated?: string[];
}

export interface CostState {
  choices: CostChoices;
  choose: Choose<CostChoices>;
  portfolio?: Portfolio;
  costs: DataJob;
  /** The columns that may hold the amounts, and the one in use. */
  amounts: string[];
  amount?: string;
  /** The policies' rating columns, and those of them that rate cost. */
  rating: string[];
  rated: string[];
  /** The claims expected over the history in the examples. */
  expected: number;
  settingsOf: (model: string) => SettingValues;
  /** Stands for both tables and the settings among a job's inputs. */
  key: string;
  fits: Record<string, Job<ModelResult>>;
}

const [CLAIMS_STEP, FAMILY_STEP, RATE_STEP] = [3, 4, 5];
const EXAMPLE_YEARS = 3;

export function useCosts(portfolio: Portfolio | undefined): CostState {
  const [choices, choose] = useChoices<CostChoices>({ model: PURE_PREMIUM.name });
  const reached = useStepReached();
  const costs = useData(choices.costs);
  const data = costs.latest;
  const amounts = amountColumns(data?.profile.columns ?? [], headersWith(portfolio?.roles ?? [], "id", "period"));
  const amount = amounts.find((header) => header === choices.amount) ?? amounts[0];
  const rating = headersWith(portfolio?.roles ?? [], "factor", "numeric");
  const kept = rating.filter((header) => !choices.unrated?.includes(header));
  const rated = kept.length > 0 ? kept : rating;
  const settingsOf = (model: string): SettingValues => ({
    model,
    ...portfolio?.settings,
    cost: quoteName(amount),
    ...(rated.length < rating.length && costColumnSettings(portfolio!.settings, rated)),
  });
  const key = JSON.stringify([portfolio?.key, data?.fingerprint, amount, rated]);
  const useFit = (model: string, isWanted: boolean): Job<ModelResult> =>
    useJob(portfolio && data && amount !== undefined && isWanted && [model, key], (work) =>
      work.guidance.fitWithNotes(portfolio!.data.handle, settingsRows(settingsOf(model)), data!.handle),
    );
  // The log-normal fit joins the claims, and the gamma is set beside it. The others wait for the step that offers them.
  const isWanted = (model: Model): boolean =>
    reached >= (model === COST_LOGNORMAL ? CLAIMS_STEP : model === COST_GAMMA ? FAMILY_STEP : RATE_STEP);
  const fits = Object.fromEntries(COST_MODELS.map((model) => [model.name, useFit(model.name, isWanted(model))]));
  return {
    choices,
    choose,
    portfolio,
    costs,
    amounts,
    amount,
    rating,
    rated,
    expected: choices.expected ?? typicalClaims(portfolio?.check.totals.frequency, EXAMPLE_YEARS),
    settingsOf,
    key,
    fits,
  };
}
