import { typicalClaims } from "../../../formulas/guidance/age.js";
import { amountColumns } from "../../../formulas/guidance/cost.js";
import { costColumnSettings, headersWith } from "../../../formulas/guidance/role-settings.js";
import type { Table } from "../../../tables/cells.js";
import { quoteName } from "../../../tables/settings.js";
import { useStepReached } from "../../components/steps.js";
import type { DataSource } from "../../data/source.js";
import { type DataJob, useData } from "../../data/use-data.js";
import type { Portfolio } from "../../portfolio/use-portfolio.js";
import { settingsRows, type SettingValues } from "../../results/result-sheet.js";
import { type Choose, useChoices } from "../../state/choices.js";
import { type Job, useJob } from "../../state/jobs.js";

export type CostModel = "pure-premium" | "cost-lognormal" | "cost-gamma";

interface CostChoices {
  costs?: DataSource;
  model: CostModel;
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
  settingsOf: (model: CostModel) => SettingValues;
  /** Stands for both tables and the settings among a job's inputs. */
  key: string;
  fits: Record<CostModel, Job<Table>>;
}

const [CLAIMS_STEP, FAMILY_STEP, RATE_STEP] = [3, 4, 5];
const EXAMPLE_YEARS = 3;

export function useCosts(portfolio: Portfolio | undefined): CostState {
  const [choices, choose] = useChoices<CostChoices>({ model: "pure-premium" });
  const reached = useStepReached();
  const costs = useData(choices.costs);
  const data = costs.latest;
  const amounts = amountColumns(data?.profile.columns ?? [], headersWith(portfolio?.roles ?? [], "id", "period"));
  const amount = amounts.find((header) => header === choices.amount) ?? amounts[0];
  const rating = headersWith(portfolio?.roles ?? [], "factor", "numeric");
  const kept = rating.filter((header) => !choices.unrated?.includes(header));
  const rated = kept.length > 0 ? kept : rating;
  const settingsOf = (model: CostModel): SettingValues => ({
    model,
    ...portfolio?.settings,
    cost: quoteName(amount),
    ...(rated.length < rating.length && costColumnSettings(portfolio!.settings, rated)),
  });
  const key = JSON.stringify([portfolio?.key, data?.fingerprint, amount, rated]);
  const useFit = (model: CostModel, isWanted: boolean): Job<Table> =>
    useJob(portfolio && data && amount !== undefined && isWanted && [model, key], (work) =>
      work.CRED.FIT(portfolio!.data.handle, settingsRows(settingsOf(model)), data!.handle),
    );
  const fits = {
    "cost-lognormal": useFit("cost-lognormal", reached >= CLAIMS_STEP),
    "cost-gamma": useFit("cost-gamma", reached >= FAMILY_STEP),
    "pure-premium": useFit("pure-premium", reached >= RATE_STEP),
  };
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
