import { Button, Link } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { JobStatus } from "../components/job-status.js";
import { Hint, Notice } from "../components/layout.js";
import { latestVersion } from "../data/chosen-files.js";
import { currentFingerprint, type PlainSource, fileFingerprint } from "../data/source.js";
import { sheetEdits } from "../excel/changes.js";
import { followSource, workbookSheets } from "../excel/sheets.js";
import { locate, show } from "../excel/sources.js";
import { useAction, useJob } from "../state/jobs.js";
import { route } from "../state/navigation.js";
import { useStore } from "../state/store.js";
import { TASKS } from "../tasks/index.js";
import type { Work } from "../worker/work.js";
import { recordStore, type ResultRecord } from "./records.js";

const LAST_STEP = 99;
/** Fingerprints by source and count of edits, so that large data is read again only after an edit. */
const fingerprints = new Map<string, string>();

function sourcesNow({ sheetId, sources }: ResultRecord): Promise<PlainSource[]> {
  return Promise.all(
    sources.map(({ source }, index) =>
      source.kind === "file" ? latestVersion(source) : followSource(sheetId, index, source),
    ),
  );
}

async function hasChanged(record: ResultRecord, work: Work): Promise<boolean> {
  for (const [index, source] of (await sourcesNow(record)).entries()) {
    if (source.kind === "file") {
      if ((await fileFingerprint(source)) !== record.sources[index].fingerprint) return true;
      continue;
    }
    const { sheetId, area } = await locate(source);
    const key = JSON.stringify([sheetId, area, sheetEdits.get()[sheetId]]);
    if (!fingerprints.has(key)) fingerprints.set(key, await currentFingerprint(source, work));
    if (fingerprints.get(key) !== record.sources[index].fingerprint) return true;
  }
  return false;
}

/** Opens the task with the recorded choices, each source replaced by where it now stands. */
async function refit(record: ResultRecord): Promise<void> {
  const now = await sourcesNow(record);
  const moved = new Map(record.sources.map(({ source }, index) => [JSON.stringify(source), now[index]]));
  const choices = JSON.parse(JSON.stringify(record.choices), (_, value) => moved.get(JSON.stringify(value)) ?? value);
  route.update(() => ({ taskId: record.taskId, choices, step: LAST_STEP, refit: true }));
}

function Result({ record, name }: { record: ResultRecord; name: string }): ReactElement {
  const edits = useStore(sheetEdits);
  const check = useJob(["changed", record.sheetId, edits], (work) => hasChanged(record, work), { remembers: false });
  const action = useAction();
  const canRefit = TASKS.some(({ id, version }) => id === record.taskId && version === record.taskVersion);
  const labels = record.sources.map(({ source }) => source.label).join(" and ");
  const checkAgain = (): void => {
    fingerprints.clear();
    check.retry();
  };
  return (
    <div className="card stack tight" role="group" aria-label={name}>
      <div className="split">
        <Link onClick={() => action.start(() => show(record.sheetId))}>{name}</Link>
        <Button size="small" disabled={!canRefit} onClick={() => action.start(() => refit(record))}>
          Refit
        </Button>
      </div>
      <JobStatus job={check} label="Checking the source">
        {(isChanged) =>
          isChanged ? (
            <Notice intent="warning">The source has changed since this was written from {labels}.</Notice>
          ) : record.sources.some(({ source }) => source.kind === "file") ? (
            <Hint>Written from {labels}. The pane sees a change to a file only when you choose it again.</Hint>
          ) : (
            <Hint>
              Up to date with {labels}.{" "}
              <Link inline onClick={checkAgain} style={{ fontSize: "inherit" }}>
                Check again
              </Link>
            </Hint>
          )
        }
      </JobStatus>
      <JobStatus job={action} />
    </div>
  );
}

/** The sheets that were written as values, each with the state of its source. */
export function ResultList(): ReactElement | null {
  const { records } = useStore(recordStore());
  const edits = useStore(sheetEdits);
  const sheets = useJob(records.length > 0 && ["sheets", edits], workbookSheets, { remembers: false }).latest ?? [];
  const results = records.flatMap((record) => {
    const sheet = sheets.find(({ id }) => id === record.sheetId);
    return sheet ? <Result key={sheet.id} record={record} name={sheet.name} /> : [];
  });
  if (results.length === 0) return null;
  return (
    <div className="stack tight">
      <h2>Results kept as values</h2>
      <Hint>Refit repeats the work on today's data, and writes a new sheet.</Hint>
      {results}
    </div>
  );
}
