import { noteOf } from "../../engine/notes.js";
import type { Measures } from "../../engine/scales/measures.js";
import type { Table } from "../cells.js";
import { LIMITS } from "../limits.js";
import { noteLines, settingLines, statisticLine, writeReport } from "../report/write-report.js";
import type { Settings } from "../settings.js";
import { withCommas } from "../wording.js";

export interface Settling {
  hasEntry: boolean;
  years: number;
  tolerance: number;
}

export function writeMetrics(measures: Measures, settling: Settling, settings: Settings): Table {
  const percent = settling.tolerance.toLocaleString("en-US", { style: "percent", maximumFractionDigits: 4 });
  const statistics: [string, number, string][] = [
    ["mean premium", measures.meanPremium, "The average over the policies."],
    [
      "rsal",
      measures.rsal,
      "Where the mean lies between the lowest premium (0) and the highest (1). Near 0, policies crowd into the best level.",
    ],
    ["cv", measures.cv, "The premiums' standard deviation over their mean: how tough the scale is."],
    [
      "efficiency",
      measures.efficiency,
      "The percentage by which the mean premium rises when all frequencies rise by 1%. 1 would be fully fair.",
    ],
    [
      "first-year surcharge",
      measures.firstYearSurcharge,
      "What a newcomer pays beyond the mean premium, as a fraction of it.",
    ],
    ["years to settle", settling.years, `Years until all but ${percent} of newcomers are spread as in the long run.`],
    [
      "weighted mean premium",
      measures.weightedMeanPremium,
      "The average with each policy counted for its a priori frequency.",
    ],
  ];
  const notes = [
    !settling.hasEntry &&
      noteOf("scale/no-entry", "The first-year surcharge and the years to settle need an entry level."),
    settling.hasEntry &&
      Number.isNaN(settling.years) &&
      noteOf("scale/never-settles", `The shares do not settle within ${withCommas(LIMITS.years)} years.`),
    Number.isNaN(measures.rsal) && noteOf("scale/flat", "All premiums are equal, so there is no rsal."),
  ];
  return writeReport(
    "metrics",
    [],
    [
      ...statistics.map((statistic) => statisticLine(...statistic)),
      ...settingLines(settings),
      ...noteLines(notes.filter((note) => note !== false)),
    ],
  );
}
