import type { ReactElement } from "react";
import { relativityGroups } from "../../formulas/guidance/relativities.js";
import type { Table } from "../../tables/cells.js";
import { IntervalChart } from "../charts/interval-chart.js";
import { Hint } from "../components/layout.js";

const SUMMARIES = {
  factor: "Claim frequency against the base level.",
  numeric: "The factor on claim frequency for each extra unit.",
  score: "Claim frequency at each level, against the best.",
};

export function RelativityCharts({ model }: { model: Table }): ReactElement {
  const groups = relativityGroups(model);
  return (
    <>
      <Hint>
        {groups.length === 0
          ? "The model has no rating columns, so it has no relativities."
          : "Each line is a 95% interval. One that crosses 1 shows no clear effect."}
      </Hint>
      {groups.map(({ title, kind, relativities }) => (
        <IntervalChart key={kind + title} title={title} summary={SUMMARIES[kind]} intervals={relativities} />
      ))}
    </>
  );
}
