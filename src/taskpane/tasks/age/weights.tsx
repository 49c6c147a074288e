import type { ReactElement } from "react";
import type { WeighedHistory } from "../../../formulas/guidance/age.js";
import { SeriesChart } from "../../charts/series-chart.js";
import { decimals, percent } from "../../components/figures.js";
import { Statistics } from "../../components/statistics.js";

export function Weights({ histories }: { histories: readonly WeighedHistory[] }): ReactElement {
  const years = histories[0].path.map((_, index) => index + 1);
  return (
    <>
      <SeriesChart
        title="Credibility by year"
        summary="The weight of each past year's claims in next year's premium."
        categoryTitle="Years ago"
        categories={years}
        series={histories.map(({ weighing, credibilities }) => ({
          name: weighing,
          values: credibilities.toReversed(),
          kind: "bars",
        }))}
        format={percent(1)}
      />
      <SeriesChart
        title="The coefficient after one claim"
        summary="The premium against the tariff, after a claim in the first year and none since."
        categoryTitle="Years of history"
        categories={years}
        series={histories.map(({ weighing, path }) => ({ name: weighing, values: path }))}
        format={decimals(3)}
        reference={1}
      />
      <Statistics
        items={histories.map(({ weighing, fades, totalCredibility }) => ({
          name: `Total credibility, ${weighing.toLowerCase()}`,
          value: totalCredibility,
          format: percent(1),
          meaning: `The discount for a clean record, if ${fades ? "old years count less" : "all years count alike"}.`,
        }))}
      />
    </>
  );
}
