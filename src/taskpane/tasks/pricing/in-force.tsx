import type { ReactElement } from "react";
import { renewalText } from "../../../formulas/guidance/pricing/summary.js";
import { isoDate } from "../../../tables/data/dates.js";
import { unquote } from "../../../tables/settings.js";
import { SelectField, TextField } from "../../components/fields.js";
import { Notice } from "../../components/layout.js";
import { faultOfDate } from "../../portfolio/prepare-step.js";
import type { PricingState } from "./use-pricing.js";

/** Says how many policies renew and how many have lapsed, and asks for the day and the column that decide it. */
export function InForce({ state: { choices, choose, job, endColumn } }: { state: PricingState }): ReactElement | null {
  const summary = job.value?.summary;
  if (summary ? !summary.renewal : !job.error && !job.latest?.summary.renewal) return null;
  const asAt = job.latest?.summary.renewal?.asAt;
  return (
    <>
      {(asAt !== undefined || choices.asAt || endColumn) && (
        <TextField
          label="In force on"
          hint="The rows that cover this day are renewed. Clear it for the day on which the table seems to end."
          value={choices.asAt || (asAt === undefined ? "" : isoDate(asAt))}
          faultOf={faultOfDate}
          onChange={(text) => choose({ asAt: text.trim() || undefined })}
        />
      )}
      {endColumn && (
        <SelectField
          label="Cover ends"
          value={choices.ignoresEnds ? "exposure" : "column"}
          options={[
            { value: "column", label: `On the date in ${unquote(endColumn)}` },
            { value: "exposure", label: "With the period and its exposure" },
          ]}
          onChange={(way) => choose({ ignoresEnds: way === "exposure", asAt: undefined })}
        />
      )}
      {summary?.renewal && <Notice>{renewalText(summary.renewal, summary.count)}</Notice>}
    </>
  );
}
