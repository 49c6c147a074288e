import type { DataProfile } from "../../formulas/guidance/profile.js";
import type { Kept } from "../../worker/kept.js";
import { sheetEdits } from "../excel/changes.js";
import { readBlocks } from "../excel/read.js";
import { locate, type Place, type WorkbookSource } from "../excel/sources.js";
import type { Activity } from "../worker/activity.js";
import { session, type Work } from "../worker/work.js";

/** Where data comes from, in a form that the workbook can save. */
export type DataSource = WorkbookSource;

/** Data that has been read. The rows themselves stay in the worker. */
export interface LoadedData {
  source: DataSource;
  label: string;
  /** Pass it as the `data` argument of any of `work`'s functions. It holds cells or a ColumnStore. */
  handle: Kept;
  /** Changes when the contents do. Put it among a job's inputs. */
  fingerprint: string;
  profile: DataProfile;
  /** Absent if the data is not in the workbook, so that no formula can refer to it. */
  place?: Place;
  /** The count of `sheetEdits` when it was read. */
  editsSeen: number;
  notices: string[];
}

const KEPT_TABLES = 3;
const kept = new Map<string, Pick<LoadedData, "handle" | "profile">>();

async function digest(text: string): Promise<string> {
  const bytes = new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text)));
  return Array.from(bytes.slice(0, 8), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

async function fingerprintOf(blocks: readonly string[]): Promise<string> {
  const parts: string[] = [];
  for (const block of blocks) parts.push(await digest(block));
  return digest(parts.join());
}

/** The fingerprint that the source has now. */
export async function currentFingerprint(source: DataSource, activity: Activity): Promise<string> {
  return fingerprintOf(await readBlocks(await locate(source), activity));
}

async function keep(
  fingerprint: string,
  blocks: string[],
  work: Work,
): Promise<Pick<LoadedData, "handle" | "profile">> {
  const known = kept.get(fingerprint);
  if (known) return known;
  work.onProgress({ label: "Looking at the columns" });
  const handle = await session.keep("rowsOfBlocks", [blocks], work);
  const table = { handle, profile: await work.guidance.profileData(handle) };
  kept.set(fingerprint, table);
  for (const [oldest, { handle: unused }] of [...kept].slice(0, -KEPT_TABLES)) {
    session.release(unused);
    kept.delete(oldest);
  }
  return table;
}

export async function loadData(source: DataSource, work: Work): Promise<LoadedData> {
  const place = await locate(source);
  const editsSeen = sheetEdits.get()[place.sheetId] ?? 0;
  const blocks = await readBlocks(place, work);
  const fingerprint = await fingerprintOf(blocks);
  const { label, notices } = place;
  return { source, label, fingerprint, place, editsSeen, notices, ...(await keep(fingerprint, blocks, work)) };
}

export function cellCount({ place, profile }: LoadedData): number {
  return place ? place.area.rows * place.area.columns : profile.rows * profile.columns.length;
}
