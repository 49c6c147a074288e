import { Checkbox } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { costNotes } from "../../../formulas/guidance/cost.js";
import { reportNumber } from "../../../formulas/guidance/reports.js";
import { COST_LOGNORMAL } from "../../../models/cost-lognormal.js";
import { counted } from "../../../tables/wording.js";
import { optionsOf, SelectField } from "../../components/fields.js";
import { JobStatus } from "../../components/job-status.js";
import { Hint, More, Notice } from "../../components/layout.js";
import { EXAMPLE_CLAIMS } from "../../data/example-sheets.js";
import { SourcePicker } from "../../data/source-picker.js";
import type { CostState } from "./use-costs.js";

/** Settings cannot say "no columns", so the last one stays. */
function CostColumns({ state: { rating, rated, choose } }: { state: CostState }): ReactElement {
  const toggle = (header: string): void =>
    choose({ unrated: rating.filter((other) => rated.includes(other) === (other === header)) });
  return (
    <More title="Rating columns for cost">
      <Hint>Costs are few, so their tariff often needs fewer columns. A level with no cost cannot be priced.</Hint>
      <div className="row">
        {rating.map((header) => (
          <Checkbox
            key={header}
            label={header}
            checked={rated.includes(header)}
            disabled={rated.length === 1 && rated[0] === header}
            onChange={() => toggle(header)}
          />
        ))}
      </div>
    </More>
  );
}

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
      {amount !== undefined && state.rating.length > 1 && <CostColumns state={state} />}
      <JobStatus job={fits[COST_LOGNORMAL.name]} label="Joining the claims to the policies">
        {(model) => (
          <>
            <Notice intent="success">
              {counted(reportNumber(model.table, "statistic", "costs used")!, "cost")} joined to their policies.
            </Notice>
            {costNotes(model).join.map((note) => (
              <Notice key={note}>{note}</Notice>
            ))}
          </>
        )}
      </JobStatus>
    </>
  );
}
