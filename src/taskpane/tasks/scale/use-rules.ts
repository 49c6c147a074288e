import type { ScaleRules } from "../../../formulas/guidance/scale/rules.js";
import type { Argument, Cell } from "../../../tables/cells.js";
import type { Kept } from "../../../worker/kept.js";
import type { LoadedData } from "../../data/source.js";
import { type DataJob, useData } from "../../data/use-data.js";
import { referenceTo } from "../../results/result-sheet.js";
import { formulaText } from "../../sheets/addresses.js";
import { type Job, useJob } from "../../state/jobs.js";
import type { Work } from "../../worker/work.js";
import { type ScaleChoices, useScaleChoices } from "./choices.js";
import type { Origin } from "./origin.js";
import { type ModelChoice, useModel } from "./use-models.js";

export interface RulesState {
  job: Job<ScaleRules>;
  range: DataJob;
  score: ModelChoice;
  entry?: Cell;
  origin?: Origin;
}

/** One way to come by a scale. */
interface Start {
  label: string;
  /** All that the scale depends on. */
  key: unknown;
  read: (work: Work) => Promise<Argument> | Argument | Kept;
  formula?: string;
  linked?: { source: LoadedData; reference: string };
}

function startOf(
  choices: ScaleChoices,
  range: LoadedData | undefined,
  { model, cells }: ModelChoice,
): Start | undefined {
  const { start, preset, levels, up, down, claimScore } = choices;
  if (start === "preset") {
    const formula = `=BMS.PRESET(${formulaText(preset)})`;
    return { label: `the preset “${preset}”`, key: formula, formula, read: (work) => work.BMS.PRESET(preset) };
  }
  if (start === "rule") {
    const formula = `=BMS.SCALE(${levels},${Number(up) || formulaText(up)},${down})`;
    return { label: `a -${down}/+${up} rule`, key: formula, formula, read: (work) => work.BMS.SCALE(levels, up, down) };
  }
  if (start === "range") {
    const linked = range && { source: range, reference: referenceTo(range) };
    return range && { label: range.label, key: range.fingerprint, linked, read: () => range.handle };
  }
  if (claimScore)
    return { label: "a claim score", key: claimScore, read: (work) => work.guidance.claimScoreScale(claimScore) };
  if (!model || !cells) return undefined;
  const linked = { source: cells, reference: model.reference };
  return { label: `the claim score in ${model.label}`, key: model.table, linked, read: () => model.table };
}

function originOf({ label, formula, linked }: Start, rules: ScaleRules): Origin {
  return {
    label,
    sources: linked ? [linked.source] : [],
    addTo: (sheet) => {
      if (linked && sheet.isLive) return linked.reference;
      const note = "Next year's level after 0, 1, 2… claims.";
      return sheet.add({ title: "Rules", note, values: rules.table, formula, formats: { Premium: "0%" } }).reference;
    },
  };
}

export function useRules(): RulesState {
  const [choices, choose] = useScaleChoices();
  const range = useData(choices.start === "range" ? choices.range : undefined);
  const score = useModel({
    isWanted: choices.start === "score",
    isOffered: (model) => model.scale !== undefined,
    key: choices.scoreKey,
    onChoose: (scoreKey) => choose({ scoreKey }),
  });
  const start = startOf(choices, range.latest, score);
  const job = useJob(start && ["scale rules", start.key], async (work) =>
    work.guidance.describeScale(await start!.read(work)),
  );
  const rules = job.value;
  const chosen = rules?.labels.find((label) => String(label) === choices.entry);
  const entry = chosen ?? rules?.entry ?? rules?.labels[rules.labels.length >> 1];
  return { job, range, score, entry, origin: start && rules && originOf(start, rules) };
}
