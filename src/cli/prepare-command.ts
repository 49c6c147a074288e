import { reportAskedFor, REPORTS } from "../formulas/records/experience.js";
import { experienceNotes } from "../formulas/records/experience-notes.js";
import { type Experience, prepareExperience } from "../formulas/records/prepare.js";
import { preparedTable } from "../formulas/records/prepared-table.js";
import { reconcile } from "../formulas/records/reconcile.js";
import { EXPERIENCE_SETTINGS } from "../formulas/records/settings.js";
import type { Cell } from "../tables/cells.js";
import { readColumns } from "../tables/files/read-file.js";
import { claimColumns } from "../tables/records/read-claims.js";
import { policyColumns } from "../tables/records/read-policies.js";
import { counted, shown, withCommas } from "../tables/wording.js";
import { loadData } from "./inputs.js";
import type { Job } from "./job.js";
import type { Result } from "./output.js";
import { noteRemarks } from "./terminal.js";

const figure = (value: number): string => value.toLocaleString("en-US", { maximumFractionDigits: 2 });

/** The reconciliation, in a line each for the policies, the claims and their cost. */
function summary(experience: Experience): string[] {
  const { rows, exposure, rowsInForce, inForceOn, endDay, claims } = reconcile(experience);
  const parts = (title: string, measure: "count" | "cost"): string[] => {
    if (claims?.read[measure] === undefined) return [];
    const [read, ...rest] = Object.entries(claims).map(([part, totals]) => `${figure(totals[measure]!)} ${part}`);
    return [`${title}: ${read} = ${rest.join(" + ")} the valuation date.`];
  };
  return [
    `Policies: ${counted(rows, "row")}, ${figure(exposure)} years insured, ${withCommas(rowsInForce)} in force on ${inForceOn}. The end day is ${endDay}.`,
    ...parts("Claims", "count"),
    ...parts("Cost", "cost"),
  ];
}

export async function prepare(job: Job, path = "-"): Promise<Result> {
  const settings = await job.settings(EXPERIENCE_SETTINGS);
  const report = reportAskedFor(settings);
  const { file, options } = await job.inputs.find(path, job.options.sheet);
  const claimsSource = await job.inputs.findOptional(job.options.claims);
  const columns = policyColumns(settings);
  const claims = claimsSource && (await loadData(claimsSource, claimColumns(settings)));
  const policies = await readColumns(file, { ...options, columns, keepsEveryColumn: true });
  const experience = job.compute("Preparing", () => prepareExperience(policies, settings, claims));
  const remarks = [...noteRemarks(experienceNotes(experience)), ...summary(experience)];
  if (report) {
    const rows = REPORTS[report](experience);
    return { title: report === "summary" ? "Summary" : "Unmatched", rows, rowCount: rows.length, remarks };
  }
  const table = preparedTable(experience);
  function* rows(): Generator<Cell[]> {
    yield table.headers;
    for (const row of table.rows) yield table.cellsAt(row);
  }
  const renamed = table.renamed.map(([old, name]) => `note: The extract's own ${shown(old)} is now ${shown(name)}.`);
  return { title: "Prepared", rows: rows(), rowCount: table.rows.length + 1, remarks: [...renamed, ...remarks] };
}
