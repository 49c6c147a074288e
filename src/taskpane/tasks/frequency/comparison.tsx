import { Checkbox, Radio, RadioGroup } from "@fluentui/react-components";
import { type ReactElement, useEffect } from "react";
import { type ModelScore, type Recommendation, SLIGHT_GAP } from "../../../formulas/guidance/recommend.js";
import { ANY_MODEL, SIMPLEST_FIRST } from "../../../models/index.js";
import { type Model, needsPanel } from "../../../models/model.js";
import type { Table } from "../../../tables/cells.js";
import { decimals } from "../../components/figures.js";
import { JobStatus } from "../../components/job-status.js";
import { Hint, Notice } from "../../components/layout.js";
import { type HoldoutChoice, HoldoutField, holdoutSettings } from "../../portfolio/holdout.js";
import type { Portfolio } from "../../portfolio/use-portfolio.js";
import { settingsRows, type SettingValues } from "../../results/result-sheet.js";
import { type Choose, useChoices } from "../../state/choices.js";
import { type Job, useJob } from "../../state/jobs.js";

interface ComparisonChoices {
  holdout: HoldoutChoice;
  /** Each claim score needs a search of thousands of structures, so they are compared only on request. */
  withScores: boolean;
  /** The user's own pick. Without one, the recommendation stands. */
  picked?: string;
  /** The last recommendation, so that reopening the task or refitting needs no new comparison. */
  recommended?: string;
}

export interface ModelComparison {
  /** The model to fit. */
  model?: string;
  candidates: Model[];
  settings: SettingValues;
  job: Job<Recommendation & { table: Table }>;
  choices: ComparisonChoices;
  choose: Choose<ComparisonChoices>;
}

/** Compares the models while `isShown`. Afterwards the job keeps its result, but starts no new work. */
export function useComparison(portfolio: Portfolio | undefined, isShown: boolean): ModelComparison {
  const [choices, choose] = useChoices<ComparisonChoices>({ holdout: "policyholders", withScores: false });
  const candidates = SIMPLEST_FIRST.filter(
    (model) =>
      model.formula === "BMS.FIT" &&
      (!needsPanel(model) || portfolio?.hasHistory) &&
      (choices.withScores || !model.search),
  );
  const models = candidates.map(({ name }) => name);
  const settings = {
    models: models.join(", "),
    ...(portfolio && holdoutSettings(portfolio, choices.holdout)),
    ...portfolio?.settings,
  };
  const job = useJob(
    portfolio && ["compare", portfolio.key, settings],
    async (work) => {
      const table = await work.BMS.COMPARE(portfolio!.data.handle, settingsRows(settings));
      return { table, ...(await work.guidance.recommendModel(table)) };
    },
    { isPaused: !isShown },
  );
  const recommended = job.value?.model ?? (isShown ? undefined : choices.recommended);
  useEffect(() => {
    if (job.value && recommended !== choices.recommended) choose({ recommended });
  }, [recommended]);
  const model = [choices.picked, recommended].find((name) => name && models.includes(name));
  return { model, candidates, settings, job, choices, choose };
}

function scoreText(score: ModelScore | undefined): string {
  if (!score) return "";
  if (score.behind === undefined) return "failed";
  return score.behind === 0 ? "best" : decimals(1)(score.behind);
}

export function Comparison({
  portfolio,
  comparison,
}: {
  portfolio: Portfolio;
  comparison: ModelComparison;
}): ReactElement {
  const { model, candidates, job, choices, choose } = comparison;
  return (
    <>
      <HoldoutField portfolio={portfolio} value={choices.holdout} onChange={(holdout) => choose({ holdout })} />
      <JobStatus job={job} label="Comparing the models">
        {({ model: recommended, reason }) => (
          <Notice intent={recommended ? "success" : "error"}>
            {recommended && <strong>Recommended: {ANY_MODEL.named(recommended).label}. </strong>}
            {reason}
          </Notice>
        )}
      </JobStatus>
      {job.status === "running" && <Hint>You need not wait: pick any model below, and press Next.</Hint>}
      {job.value && (
        <Hint>
          The score is the log-likelihood of the held-out claims, less the best one. A gap under {SLIGHT_GAP} means
          little.
        </Hint>
      )}
      <RadioGroup
        aria-label="Model"
        className="choices"
        value={model ?? ""}
        onChange={(_, { value }) => choose({ picked: value === job.value?.model ? undefined : value })}
      >
        {candidates.map((candidate) => {
          const score = job.value?.scores.find((other) => other.model === candidate.name);
          const label = (
            <span className="split">
              <span>
                {candidate.label} <span className="hint">{candidate.name}</span>
              </span>{" "}
              <strong>{scoreText(score)}</strong>{" "}
              <span className="hint wide">{score && score.behind === undefined ? score.note : candidate.idea}</span>
            </span>
          );
          return <Radio key={candidate.name} value={candidate.name} label={label} />;
        })}
      </RadioGroup>
      {portfolio.hasHistory && (
        <Checkbox
          label="Compare claim scores too (slower)"
          checked={choices.withScores}
          onChange={(_, { checked }) => choose({ withScores: checked === true })}
        />
      )}
      {!portfolio.hasHistory && (
        <Hint>
          Models that rate on claims history need a policyholder column, a period column and at least two periods.
        </Hint>
      )}
    </>
  );
}
