import type { ReactElement } from "react";
import { reportNumber } from "../../../formulas/guidance/reports.js";
import { counted } from "../../../tables/wording.js";
import { optionsOf, SelectField } from "../../components/fields.js";
import { JobStatus } from "../../components/job-status.js";
import { Notice } from "../../components/layout.js";
import { EXAMPLE_CLAIMS } from "../../data/example-sheets.js";
import { SourcePicker } from "../../data/source-picker.js";
import { ModelNotes } from "../../model/model-statistics.js";
import type { CostState } from "./use-costs.js";

export function ClaimsTable({ state }: { state: CostState }): ReactElement {
  const { choices, choose, costs, amounts, amount, fits } = state;
  return (
    <>
      <SourcePicker
        label="Claims"
        source={choices.costs}
        job={costs}
        example={EXAMPLE_CLAIMS}
        onChange={(source) => choose({ costs: source })}
      />
      {costs.value && amount === undefined && (
        <Notice intent="error">This table has no column of amounts. Choose the table with a row for each claim.</Notice>
      )}
      {amount !== undefined && (
        <SelectField
          label="The cost of each claim is in"
          value={amount}
          options={optionsOf(amounts)}
          onChange={(header) => choose({ amount: header })}
        />
      )}
      <JobStatus job={fits["cost-lognormal"]} label="Joining the claims to the policies">
        {(model) => (
          <>
            <Notice intent="success">
              {counted(reportNumber(model, "statistic", "costs used")!, "cost")} joined to their policies.
            </Notice>
            <ModelNotes model={model} />
          </>
        )}
      </JobStatus>
    </>
  );
}
