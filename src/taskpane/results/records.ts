import type { PlainSource } from "../data/source.js";
import { savedStore } from "../state/saved.js";
import type { Store } from "../state/store.js";

/** What it takes to write a sheet of values again. */
export interface ResultRecord {
  sheetId: string;
  taskId: string;
  taskVersion: number;
  choices: object;
  sources: { source: PlainSource; fingerprint: string }[];
}

/** The workbook's settings hold under 1 MB, so the oldest records give way. */
const MOST_CHARACTERS = 400_000;

export function recordStore(): Store<{ records: ResultRecord[] }> {
  return savedStore("results", 1, { records: [] as ResultRecord[] });
}

export function addRecord(record: ResultRecord): void {
  recordStore().update(({ records }) => {
    const newest = [record, ...records];
    while (newest.length > 1 && JSON.stringify(newest).length > MOST_CHARACTERS) newest.pop();
    return { records: newest };
  });
}

export function forgetResults(): void {
  recordStore().update(() => ({ records: [] }));
}
