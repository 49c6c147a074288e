import type { Designed, Judgement, Today } from "../../../formulas/guidance/scale/review.js";
import type { ScaleRules } from "../../../formulas/guidance/scale/rules.js";
import type { Cell, Table } from "../../../tables/cells.js";
import { useStepReached } from "../../components/steps.js";
import { settingsRows } from "../../results/result-sheet.js";
import { type Job, useJob } from "../../state/jobs.js";
import { regimeSettings, retentionSettings, severitySettings, SHARE_YEARS, useScaleChoices } from "./choices.js";

export interface DesignInputs {
  rules: ScaleRules;
  entry: Cell;
  risk: Table;
}

export interface DesignState extends Partial<DesignInputs> {
  design: Job<Designed>;
  today: Job<Today>;
  judgement: Job<Judgement>;
  /** For each level: under the design, then under today's premiums if there are any. Idle if a level has no premium. */
  retentions: Job<Cell[][]>;
}

const [SEVERITY_STEP, JUDGE_STEP] = [2, 3];

export function useDesign({ rules, entry, risk }: Partial<DesignInputs>): DesignState {
  const [choices] = useScaleChoices();
  const reached = useStepReached();
  const regime = settingsRows(regimeSettings(choices, entry));
  const settings = [...regime, ...settingsRows(severitySettings(choices))];
  const costs = settingsRows(retentionSettings(choices));
  const key = rules && risk && reached >= SEVERITY_STEP && [rules.table, risk];
  const design = useJob(key && ["design", ...key, settings], (work) =>
    work.guidance.designByLevel(rules!.table, risk!, settings),
  );
  const today = useJob(key && rules.premiums && ["today", ...key, regime], (work) =>
    work.guidance.measureToday(rules!, risk!, regime),
  );
  const table = design.value?.table;
  const judged = table && reached >= JUDGE_STEP && [table, risk];
  const judgement = useJob(judged && ["judgement", ...judged], (work) =>
    work.guidance.judgeDesign(table!, risk!, regime, SHARE_YEARS),
  );
  const isPriced = design.value?.relativities.every((relativity) => Number(relativity) > 0);
  const scales = [table, ...(today.value ? [today.value.balanced] : [])];
  const retentions = useJob(
    judged && isPriced && today.status !== "running" && ["retentions", risk, scales, costs],
    async (work) => {
      const columns: Cell[][] = [];
      for (const premiums of scales)
        columns.push((await work.BMS.RETENTION(rules!.table, risk, premiums, costs)).flat());
      return columns;
    },
  );
  return { rules, entry, risk, design, today, judgement, retentions };
}
