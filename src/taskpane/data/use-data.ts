import { useEffect } from "react";
import { sheetEdits } from "../excel/changes.js";
import { type Job, useJob } from "../state/jobs.js";
import { useStore } from "../state/store.js";
import { cellCount, type DataSource, type LoadedData, loadData, partsOf } from "./source.js";

/** Data up to this size is read again as soon as its sheet is edited. Larger data waits to be asked. */
const REREAD_CELLS = 200_000;

export interface DataJob extends Job<LoadedData> {
  /** Its sheet has been edited since it was read. */
  isStale: boolean;
}

/** Reads a source into the worker, and keeps up with edits to its sheet. A new `revision` has it read again. */
export function useData(source: DataSource | undefined, revision?: unknown): DataJob {
  const job = useJob(source && ["data", source, revision], (work) => loadData(source!, work), { remembers: false });
  const edits = useStore(sheetEdits);
  const data = job.value;
  const isStale =
    data !== undefined &&
    partsOf(data).some(({ place, editsSeen }) => place && (edits[place.sheetId] ?? 0) !== editsSeen);
  const rereads = isStale && cellCount(data) <= REREAD_CELLS;
  useEffect(() => {
    if (rereads) job.retry();
  }, [rereads]);
  // The last reading stands in while the same source is read again, but never for another source.
  const latest = JSON.stringify(job.latest?.source) === JSON.stringify(source) ? job.latest : undefined;
  return { ...job, latest, isStale: isStale && !rereads };
}
