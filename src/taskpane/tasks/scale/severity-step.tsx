import { Field, Slider } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { reportNumber } from "../../../formulas/guidance/reports.js";
import type { Designed } from "../../../formulas/guidance/scale/review.js";
import { LIMITS } from "../../../tables/limits.js";
import { SeriesChart } from "../../charts/series-chart.js";
import { NumberField, SelectField } from "../../components/fields.js";
import { percent } from "../../components/figures.js";
import { JobStatus } from "../../components/job-status.js";
import { Statistics } from "../../components/statistics.js";
import { useScaleChoices } from "./choices.js";
import { ReportNotes } from "./report-notes.js";
import type { DesignState } from "./use-design.js";

const SHAPES = [
  { value: "free", label: "Free", hint: "Each level gets the relativity that suits it best." },
  { value: "linear", label: "Equal steps", hint: "Each level costs the same amount more than the one before." },
] as const;

const COUNTED = [
  {
    value: "long run",
    label: "The long run",
    hint: "The textbook's: nobody joins or leaves, and the levels have settled.",
  },
  { value: "horizon", label: "A policy's first years", hint: "Each of those years counts equally." },
  { value: "lapse", label: "An open portfolio", hint: "Newcomers keep arriving, and others leave." },
] as const;

function DesignFigures({ design, entryLevel }: { design: Designed; entryLevel: number }): ReactElement {
  const priced = design.relativities.filter((relativity) => typeof relativity === "number");
  const offBalance = reportNumber(design.table, "statistic", "off-balance");
  return (
    <Statistics
      items={[
        {
          name: "Lowest",
          value: Math.min(...priced),
          format: percent(),
          meaning: "What the cheapest level pays, with the tariff as 100%.",
        },
        {
          name: "Newcomers",
          value: design.relativities[entryLevel],
          format: percent(),
          meaning: "What the entry level pays.",
        },
        { name: "Highest", value: Math.max(...priced), format: percent(), meaning: "What the dearest level pays." },
        {
          name: "Off-balance removed",
          value: offBalance || undefined,
          format: percent(),
          meaning:
            "Dear policies sit in high levels, so relativities that average 100% would collect this much too much.",
        },
      ]}
    />
  );
}

export function SeverityStep({ state }: { state: DesignState }): ReactElement {
  const [{ eta, shape, counted, horizon, lapse }, choose] = useScaleChoices();
  const { labels } = state.rules!;
  const today = state.today.latest;
  return (
    <>
      <Field
        label={`Severity: ${eta}%`}
        hint="100% is Norberg's scale: the most accurate, and the steepest. Less keeps that share of its variance."
      >
        <Slider
          min={1}
          max={100}
          value={eta}
          aria-valuetext={`${eta}%`}
          onChange={(_, { value }) => choose({ eta: value })}
        />
      </Field>
      <JobStatus job={state.design} label="Designing the scale" steady>
        {(design) => (
          <>
            <SeriesChart
              title="Relativities"
              summary="Each level's premium, with the tariff as 100%. Every line collects the same total."
              categoryTitle="Level"
              categories={labels}
              series={[
                { name: "Yours", values: design.relativities },
                ...(today ? [{ name: "Today's", values: today.balanced }] : []),
                { name: "Norberg's", values: design.norberg },
              ]}
              format={percent()}
              reference={1}
            />
            <DesignFigures design={design} entryLevel={labels.indexOf(state.entry!)} />
            <ReportNotes table={design.table} />
          </>
        )}
      </JobStatus>
      {state.design.latest && <JobStatus job={state.today} label="Balancing today's premiums" />}
      <SelectField label="Shape" value={shape} options={SHAPES} onChange={(value) => choose({ shape: value })} />
      <SelectField
        label="Balance it over"
        value={counted}
        options={COUNTED}
        onChange={(value) => choose({ counted: value })}
      />
      {counted === "horizon" && (
        <NumberField
          label="Years"
          value={horizon}
          rule={{ whole: true, min: 1, max: LIMITS.years }}
          onChange={(value) => choose({ horizon: value })}
        />
      )}
      {counted === "lapse" && (
        <NumberField
          label="Share that leaves each year"
          hint="Such as 0.1 or 10%."
          value={lapse}
          rule={{ above: 0, below: 1 }}
          onChange={(value) => choose({ lapse: value })}
        />
      )}
    </>
  );
}
