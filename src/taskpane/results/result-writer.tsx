import { Button } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useEffect } from "react";
import { InputError } from "../../engine/errors.js";
import { withCommas } from "../../tables/wording.js";
import { RadioField } from "../components/fields.js";
import { JobStatus } from "../components/job-status.js";
import { Hint, Notice } from "../components/layout.js";
import { cellCount, type LoadedData, partsOf, type PlainSource } from "../data/source.js";
import { workbookSheets } from "../excel/sheets.js";
import { locate, type Place } from "../excel/sources.js";
import { writeSheet, type WrittenSheet } from "../excel/write-sheet.js";
import { useChoices } from "../state/choices.js";
import { useAction } from "../state/jobs.js";
import { route, useTask, useTaskState } from "../state/navigation.js";
import type { Work } from "../worker/work.js";
import { addRecord } from "./records.js";
import { ResultSheet } from "./result-sheet.js";

/** Excel on the web may refuse a formula's argument beyond this. */
const MOST_LIVE_CELLS = 10_000;

type Keeping = "live" | "values";

interface ResultWriterProps {
  /** The sheet's name and title. A number is added if the name is taken. */
  name: string;
  /** The line beneath the title. */
  description: string;
  /** The data that the result depends on. With none, the sheet is always live. */
  sources: readonly LoadedData[];
  /** Adds the settings, then the blocks and charts. */
  build: (sheet: ResultSheet, work: Work) => Promise<void> | void;
  /** Shown once the sheet is written: what to do next. */
  children?: ReactNode;
}

/** Fails if a source has gone, and brings its reference up to date if its sheet has been renamed. */
async function confirmPlace(data: LoadedData): Promise<Place | undefined> {
  if (!data.place || data.source.kind === "file" || data.source.kind === "prepared") return undefined;
  const place = await locate(data.source);
  if (JSON.stringify(place.area) !== JSON.stringify(data.place.area)) {
    throw new InputError(`The data is now ${place.label}, not ${data.label} as when it was read. Choose it again.`);
  }
  Object.assign(data, { place, label: place.label });
  return place;
}

/** The last step of a task: live formulas or values, and the button that writes the sheet. */
export function ResultWriter({ name, description, sources, build, children }: ResultWriterProps): ReactElement {
  const task = useTask();
  const [{ choices }] = useTaskState();
  const [{ keeping }, choose] = useChoices<{ keeping?: { as: Keeping; of: string } }>({});
  const writing = useAction<WrittenSheet & { isLive: boolean }>();
  const cells = sources.reduce((total, data) => total + cellCount(data), 0);
  const canBeLive = sources.every(({ place }) => place);
  const isSmall = cells <= MOST_LIVE_CELLS;
  // An override holds only for the data that it was made for.
  const sourceKey = JSON.stringify(sources.map(({ source }) => source));
  const isLive = canBeLive && (keeping?.of === sourceKey ? keeping.as === "live" : isSmall);
  const write = (asLive: boolean): void =>
    writing.start(async (work) => {
      await workbookSheets();
      const places = [];
      const parts = sources.flatMap(partsOf);
      for (const data of parts) places.push(await confirmPlace(data));
      const sheet = new ResultSheet(name, description, sources, asLive);
      await build(sheet, work);
      const written = await writeSheet(name, sheet, work, asLive ? [] : places);
      if (!asLive) {
        const read = parts.map(({ source, fingerprint }) => ({ source: source as PlainSource, fingerprint }));
        addRecord({ sheetId: written.id, taskId: task.id, taskVersion: task.version, choices, sources: read });
      }
      return { ...written, isLive: asLive };
    });
  useEffect(() => {
    if (!route.get().refit) return;
    route.update((current) => ({ ...current, refit: false }));
    choose({ keeping: { as: "values", of: sourceKey } });
    write(false);
  }, []);
  return (
    <>
      {sources.length > 0 && canBeLive && (
        <RadioField<Keeping>
          label="Write the results as"
          hint={`The data has ${withCommas(cells)} cells. Up to 10,000, live formulas suit best.`}
          value={isLive ? "live" : "values"}
          onChange={(as) => choose({ keeping: { as, of: sourceKey } })}
          options={[
            { value: "live", label: "Live formulas", hint: "They recalculate when the data or a setting changes." },
            {
              value: "values",
              label: "Values",
              hint: "They stay put. The pane tells you when the data changes, and offers Refit.",
            },
          ]}
        />
      )}
      {!canBeLive && (
        <Hint>
          The {sources.some(({ parts }) => parts) ? "prepared table" : "data"} is not in the workbook, so the results
          are written as values.
        </Hint>
      )}
      {isLive && !isSmall && (
        <Notice intent="warning">Formulas on this much data are slow, and Excel on the web may refuse them.</Notice>
      )}
      <div className="row">
        <Button
          appearance={writing.value ? "secondary" : "primary"}
          disabledFocusable={writing.status === "running"}
          onClick={() => write(isLive)}
        >
          Write to a new sheet
        </Button>
      </div>
      <JobStatus job={{ ...writing, retry: () => write(isLive) }} label="Writing the sheet">
        {(written) => (
          <>
            <Notice intent="success">
              Written to the sheet “{written.name}”, as {written.isLive ? "live formulas" : "values"}.
            </Notice>
            {children}
          </>
        )}
      </JobStatus>
    </>
  );
}
