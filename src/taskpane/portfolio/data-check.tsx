import { Checkbox, Link } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { type CellLocation, codeOf } from "../../engine/errors.js";
import { isAbout, type Note } from "../../engine/notes.js";
import type { PortfolioCheck } from "../../formulas/guidance/check.js";
import type { Problem } from "../../tables/data/row-ledger.js";
import { counted } from "../../tables/wording.js";
import { SelectField } from "../components/fields.js";
import { percent } from "../components/figures.js";
import { JobStatus } from "../components/job-status.js";
import { Hint, Notice } from "../components/layout.js";
import { Statistics } from "../components/statistics.js";
import type { LoadedData } from "../data/source.js";
import { show } from "../excel/sources.js";
import { cellAddress } from "../sheets/addresses.js";
import type { Choose } from "../state/choices.js";
import { type Job, useAction } from "../state/jobs.js";
import { OpenReadings } from "./open-readings.js";
import type { PortfolioChoices } from "./portfolio-choices.js";

const SHOWN_PROBLEMS = 20;

/** Nothing for data that is not in the workbook. */
function CellLink({ data, row, column }: { data: LoadedData } & CellLocation): ReactElement | null {
  const going = useAction();
  if (!data.place) return null;
  const { sheetId, area } = data.place;
  const across = Math.max(0, data.profile.preview[0].indexOf(column));
  const cell = { row: area.row + row - 1, column: area.column + across, rows: 1, columns: 1 };
  return (
    <>
      <Link inline onClick={() => going.start(() => show(sheetId, cell))}>
        Go to {cellAddress(cell.row, cell.column)}
      </Link>
      <JobStatus job={going} />
    </>
  );
}

function Problems({ data, problems }: { data: LoadedData; problems: readonly Problem[] }): ReactElement {
  return (
    <ul className="list" aria-label="Problems">
      {problems.slice(0, SHOWN_PROBLEMS).map(({ message, row, column }, index) => (
        <li key={index}>
          {message} <CellLink data={data} row={row} column={column} />
        </li>
      ))}
    </ul>
  );
}

function Doubt({ data, note: { text, facts } }: { data: LoadedData; note: Note }): ReactElement {
  return (
    <Notice intent="warning">
      {text} {typeof facts.row === "number" && <CellLink data={data} row={facts.row} column={String(facts.column)} />}
    </Notice>
  );
}

interface DataCheckProps {
  data: LoadedData;
  job: Job<PortfolioCheck>;
  choices: PortfolioChoices;
  choose: Choose<PortfolioChoices>;
}

/** What the fit will see, and each problem with a link to its cell. */
export function DataCheck({ data, job, choices, choose }: DataCheckProps): ReactElement {
  const check = job.latest;
  const problemCount = check?.problemCount ?? 0;
  const doubts = check?.notes.filter((note) => isAbout(note, "doubt")) ?? [];
  return (
    <>
      <JobStatus job={job} label="Checking the data" />
      <OpenReadings fault={codeOf(job.error)} choices={choices} choose={choose} />
      {check && problemCount === 0 && doubts.length === 0 && (
        <Notice intent="success">The data is ready to fit.</Notice>
      )}
      {problemCount === 0 && doubts.length > 0 && (
        <Hint>The data can be fitted, but look into {doubts.length > 1 ? "these doubts" : "this doubt"} first.</Hint>
      )}
      {problemCount > 0 && (
        <Notice intent="warning">
          {counted(problemCount, "problem")} must be settled first. Correct the cells, or choose how to treat them.
        </Notice>
      )}
      {(check?.hasBlankClaims || choices.blankClaims) && (
        <SelectField
          label="A blank claim count means"
          value={choices.blankClaims ?? ""}
          onChange={(blankClaims) => choose({ blankClaims })}
          options={[
            { value: "", label: "Choose…" },
            { value: "zero", label: "No claims" },
            { value: "skip", label: "Not known: leave the row out" },
          ]}
        />
      )}
      {(problemCount > 0 || choices.skipsBadRows) && (
        <Checkbox
          label="Leave out the rows that have problems"
          checked={choices.skipsBadRows ?? false}
          onChange={(_, { checked }) => choose({ skipsBadRows: checked === true })}
        />
      )}
      {check && problemCount > 0 && <Problems data={data} problems={check.problems} />}
      {problemCount > SHOWN_PROBLEMS && <Hint>The first {SHOWN_PROBLEMS} are shown.</Hint>}
      {doubts.map((note) => (
        <Doubt key={note.text} data={data} note={note} />
      ))}
      {check?.notes.map((note) => !doubts.includes(note) && <Notice key={note.text}>{note.text}</Notice>)}
      {check && (
        <Statistics
          items={[
            { name: "Rows used", value: check.totals.rows, meaning: "The rows that will count in a fit." },
            {
              name: "Policyholders",
              value: check.totals.policyholders,
              meaning: "Each has a claims history of its own.",
            },
            {
              name: "Periods",
              value: check.totals.periods,
              meaning: "The longest history. Rating on it needs two.",
            },
            { name: "Exposure", value: check.totals.exposure, meaning: "The years insured, over all rows." },
            { name: "Claims", value: check.totals.claims, meaning: "The claims counted, over all rows." },
            {
              name: "Claim frequency",
              value: check.totals.frequency,
              format: percent(2),
              meaning: "Claims for each year insured. Does it look right?",
            },
          ]}
        />
      )}
    </>
  );
}
