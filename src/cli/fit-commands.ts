import { COUNT_MODEL_NAMES, isCountModel } from "../engine/counts/count-models.js";
import { InputError } from "../engine/errors.js";
import { COMPARE_SETTINGS, FIT_SETTINGS, SEARCH_SETTINGS } from "../formulas/counts/settings.js";
import { CREDIBILITY_MODEL_NAMES } from "../formulas/credibility/fit.js";
import { CREDIBILITY_SETTINGS } from "../formulas/credibility/settings.js";
import { BMS, CRED, type Table } from "../formulas/index.js";
import { cellText } from "../tables/cells.js";
import type { ColumnStore } from "../tables/data/column-store.js";
import { columnsNamedIn } from "../tables/data/data-settings.js";
import { readReport, rowsOf } from "../tables/report/report.js";
import { type Settings, settingsRange } from "../tables/settings.js";
import { loadCosts, loadData } from "./inputs.js";
import type { Job } from "./job.js";
import type { Result } from "./output.js";

function resultOf(title: string, rows: Table, remarks: readonly string[] = []): Result {
  return { title, rows, rowCount: rows.length, remarks };
}

async function loadPolicies(job: Job, path: string, settings: Settings): Promise<ColumnStore> {
  const source = await job.inputs.find(path, job.options.sheet);
  if (settings.has("claims")) return loadData(source, columnsNamedIn(settings));
  throw new InputError(
    'settings: claims is missing. Name the column of claim counts, as in --settings "claims=Claims".',
  );
}

export async function fit(job: Job, path = "-"): Promise<Result> {
  const settings = await job.settings({ ...FIT_SETTINGS, ...CREDIBILITY_SETTINGS });
  const name = settings.choice("model", [...COUNT_MODEL_NAMES, ...CREDIBILITY_MODEL_NAMES]) ?? "poisson";
  if (isCountModel(name) && job.options.costs !== undefined) {
    throw new InputError(`--costs: ${name} uses no costs. Leave them out, or choose a model such as pure-premium.`);
  }
  const costs = await loadCosts(await job.inputs.findOptional(job.options.costs), settings);
  const data = await loadPolicies(job, path, settings);
  const range = settingsRange(settings);
  const model = job.compute("Fitting", () =>
    isCountModel(name) ? BMS.FIT(data, range) : CRED.FIT(data, range, costs),
  );
  const notes = rowsOf(readReport(model, "model"), "note").map((row) => `note: ${cellText(row.cell("Note"))}`);
  return resultOf("Model", model, notes);
}

export async function search(job: Job, path = "-"): Promise<Result> {
  const settings = await job.settings(SEARCH_SETTINGS);
  const data = await loadPolicies(job, path, settings);
  return resultOf(
    "Search",
    job.compute("Searching", () => BMS.SEARCH(data, settingsRange(settings))),
  );
}

export async function compare(job: Job, path = "-"): Promise<Result> {
  const settings = await job.settings(COMPARE_SETTINGS);
  const data = await loadPolicies(job, path, settings);
  return resultOf(
    "Comparison",
    job.compute("Comparing", () => BMS.COMPARE(data, settingsRange(settings))),
  );
}
