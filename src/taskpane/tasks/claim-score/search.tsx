import { Radio, RadioGroup } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Structure } from "../../../engine/score/structure.js";
import { SLIGHT_GAP } from "../../../engine/validation/folds.js";
import type { SearchSummary } from "../../../formulas/guidance/claim-score.js";
import { modelsWith } from "../../../models/index.js";
import { LIMITS } from "../../../tables/limits.js";
import { counted, withCommas } from "../../../tables/wording.js";
import { modelOptions, NumberField, SelectField } from "../../components/fields.js";
import { decimals } from "../../components/figures.js";
import { JobStatus } from "../../components/job-status.js";
import { More, Notice, Section } from "../../components/layout.js";
import type { Choose } from "../../state/choices.js";
import type { Job } from "../../state/jobs.js";
import { HeatMap } from "./heat-map.js";

export interface SearchChoices {
  model: string;
  shape: "linear" | "loglinear";
  maxLevels: number;
  /** Without it, the best structure is taken. */
  picked?: Structure;
}

export function structureText({ levels, jump, entry }: Structure): string {
  return `${levels} levels, jump ${jump}, entry ${entry}`;
}

function Verdict({ summary, maxLevels }: { summary: SearchSummary; maxLevels: number }): ReactElement {
  const { best, searched, nearBest, simplest } = summary;
  if (best.delta === 0) {
    return (
      <Notice intent="warning">
        No claim score helps here: past claims say nothing about later ones, beyond the rating columns.
      </Notice>
    );
  }
  return (
    <Notice intent="success">
      <strong>
        Best of {withCommas(searched)}: {structureText(best)}.
      </strong>{" "}
      {nearBest > 1 && `The data cannot tell it from ${counted(nearBest - 1, "other")}. `}
      {simplest.levels < best.levels && `The shortest of those has ${simplest.levels} levels. `}
      {best.levels === maxLevels && "The best has the most levels allowed: a longer scale may fit better still."}
    </Notice>
  );
}

interface SearchProps {
  job: Job<SearchSummary>;
  choices: SearchChoices;
  choose: Choose<SearchChoices>;
}

function Results({ summary, choices, choose }: Omit<SearchProps, "job"> & { summary: SearchSummary }): ReactElement {
  const picked = choices.picked ?? summary.best;
  const pick = ({ levels, jump, entry }: Structure): void => choose({ picked: { levels, jump, entry } });
  const isPicked = (structure: Structure): boolean => structureText(structure) === structureText(picked);
  const listed = summary.leaders.some(isPicked)
    ? summary.leaders
    : [...summary.leaders, ...summary.grid.filter(isPicked)];
  return (
    <>
      <Verdict summary={summary} maxLevels={choices.maxLevels} />
      <HeatMap grid={summary.grid} picked={picked} onPick={pick} />
      <Section
        title="Pick a structure"
        hint={`The figure is its log-likelihood less the best one. A gap under ${SLIGHT_GAP} means little.`}
      >
        <RadioGroup aria-label="Structure" className="choices" value={structureText(picked)}>
          {listed.map((structure, rank) => (
            <Radio
              key={structureText(structure)}
              value={structureText(structure)}
              onChange={() => pick(structure)}
              label={
                <span className="split">
                  {structureText(structure)} <strong>{rank === 0 ? "best" : decimals(1)(structure.behind)}</strong>
                </span>
              }
            />
          ))}
        </RadioGroup>
      </Section>
      <More title="Type another structure">
        <NumberField
          label="Levels"
          rule={{ whole: true, min: 2, max: LIMITS.maxLevels }}
          value={picked.levels}
          onChange={(levels) =>
            pick({ levels, jump: Math.min(picked.jump, levels), entry: Math.min(picked.entry, levels) })
          }
        />
        <NumberField
          label="Jump"
          rule={{ whole: true, min: 1, max: picked.levels }}
          value={picked.jump}
          onChange={(jump) => pick({ ...picked, jump })}
        />
        <NumberField
          label="Entry"
          rule={{ whole: true, min: 1, max: picked.levels }}
          value={picked.entry}
          onChange={(entry) => pick({ ...picked, entry })}
        />
      </More>
    </>
  );
}

export function Search({ job, choices, choose }: SearchProps): ReactElement {
  const change = (changes: Partial<SearchChoices>): void => choose({ ...changes, picked: undefined });
  return (
    <>
      <More title="Search settings">
        <SelectField
          label="Model"
          value={choices.model}
          onChange={(model) => change({ model })}
          options={modelOptions(modelsWith("search"))}
        />
        <SelectField
          label="Each level up"
          value={choices.shape}
          onChange={(shape) => change({ shape })}
          options={[
            { value: "linear", label: "Adds the same amount" },
            { value: "loglinear", label: "Multiplies by the same factor" },
          ]}
        />
        <NumberField
          label="Most levels"
          rule={{ whole: true, min: 2, max: LIMITS.maxLevels }}
          value={choices.maxLevels}
          onChange={(maxLevels) => change({ maxLevels })}
        />
      </More>
      <JobStatus job={job} label="Searching">
        {(summary) => <Results summary={summary} choices={choices} choose={choose} />}
      </JobStatus>
    </>
  );
}
