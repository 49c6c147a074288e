import { Money20Regular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { headersWith } from "../../../formulas/guidance/role-settings.js";
import { COST_GAMMA } from "../../../models/cost-gamma.js";
import { COST_LOGNORMAL } from "../../../models/cost-lognormal.js";
import { listed } from "../../../tables/wording.js";
import { NextTasks } from "../../components/next-tasks.js";
import { Steps } from "../../components/steps.js";
import { usePortfolio } from "../../portfolio/use-portfolio.js";
import { ResultWriter } from "../../results/result-writer.js";
import type { Task } from "../task.js";
import { ClaimsTable } from "./claims-table.js";
import { Coefficients } from "./coefficients.js";
import { Families } from "./families.js";
import { buildCostSheet } from "./sheet.js";
import { useCosts } from "./use-costs.js";

function AllowForCost(): ReactElement {
  const { steps, portfolio } = usePortfolio({ needsHistory: true });
  const state = useCosts(portfolio);
  const { fits, choices } = state;
  const costs = state.costs.latest;
  const lognormal = fits[COST_LOGNORMAL.name];
  const keys = listed(headersWith(portfolio?.roles ?? [], "id", "period"), "and");
  return (
    <Steps
      steps={[
        ...steps,
        {
          name: "Claims",
          title: "Join the claims",
          intro: `A second table, with a row for each claim: its cost, and its ${keys} under those headers.`,
          blocker: !lognormal.value && (lognormal.status === "running" ? "Joining the claims." : "Choose the claims."),
          content: <ClaimsTable state={state} />,
        },
        {
          name: "Test",
          title: "See what costs reveal",
          intro: "The size of a claim is worth rating on only if it says something of the next.",
          blocker: fits[COST_GAMMA.name].status === "running" && "Waiting for the fit.",
          content: lognormal.value && <Families state={state} lognormal={lognormal.value.table} />,
        },
        {
          name: "Rate",
          title: "Get the coefficients",
          intro: "A coefficient multiplies the tariff's premium: 1.2 is a malus of 20%.",
          blocker: !fits[choices.model].value && "Waiting for the fit.",
          content: <Coefficients state={state} />,
        },
        {
          name: "Write",
          title: "Write the model",
          intro: "A new sheet gets the settings, the model, its coefficients, and a chart.",
          content: portfolio && costs && (
            <ResultWriter
              name="Cost of claims"
              description={`Credibility for cost, fitted to ${portfolio.data.label} and ${costs.label}.`}
              sources={[portfolio.data, costs]}
              build={(sheet, work) => buildCostSheet(sheet, work, state)}
            >
              <NextTasks tasks={{ pricing: "Price a portfolio" }} />
            </ResultWriter>
          ),
        },
      ]}
    />
  );
}

export const costTask: Task = {
  id: "cost",
  title: "Allow for cost",
  summary: "Does the size of a claim say anything about the next?",
  Icon: Money20Regular,
  Component: AllowForCost,
  version: 1,
};
