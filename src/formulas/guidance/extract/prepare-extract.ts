import { textsOf } from "../../../engine/notes.js";
import type { Argument, Table } from "../../../tables/cells.js";
import type { ColumnStore } from "../../../tables/data/column-store.js";
import { isoDate } from "../../../tables/data/dates.js";
import { columnPosition } from "../../../tables/data/header.js";
import { storeOf } from "../../../tables/data/store-of-cells.js";
import { readSettings } from "../../../tables/settings.js";
import { readingNotes } from "../../records/experience-notes.js";
import { prepareExperience, readExtract } from "../../records/prepare.js";
import { type PreparedTable, preparedTable } from "../../records/prepared-table.js";
import { reconcile, type Reconciliation, unmatchedTable } from "../../records/reconcile.js";
import { EXPERIENCE_SETTINGS } from "../../records/settings.js";
import { gridOf, namedColumns } from "../grid.js";
import { endOfExtract } from "./end-of-extract.js";

/** How an extract is prepared, in a form that the workbook can save. */
export interface Preparation {
  /** Those of BMS.EXPERIENCE. */
  settings: Table;
  /** The claims' id columns whose headers differ from the policies'. */
  keys: [claims: string, policies: string][];
}

export interface ExtractReport {
  totals: Reconciliation;
  notes: string[];
  /** The header, and the first of the unmatched claims. */
  unmatched: Table;
  renamed: PreparedTable["renamed"];
}

export type PreparedStore = ColumnStore & { report: ExtractReport };

const SHOWN_UNMATCHED = 200;

function wholeStore(data: Argument, title: string): ColumnStore {
  const grid = gridOf(data);
  return storeOf(
    data,
    namedColumns(grid).map((column) => grid.headers[column]),
    { title },
  );
}

function underPolicyHeaders(claims: Argument, { keys }: Preparation): ColumnStore {
  const store = wholeStore(claims, "claims");
  const renamed = new Map(keys);
  const taken = new Set(renamed.values());
  return { ...store, headers: store.headers.map((header) => renamed.get(header) ?? (taken.has(header) ? "" : header)) };
}

/** The valuation date that the pane proposes, as 2024-12-31. */
export function proposeValuationDate(policies: Argument, claims: Argument, preparation: Preparation): string {
  const settings = readSettings(preparation.settings, EXPERIENCE_SETTINGS);
  return isoDate(endOfExtract(readExtract(policies, settings, underPolicyHeaders(claims, preparation))));
}

/** The prepared table as `data` for any formula. It keeps the extract's own columns and row numbers. */
export function prepareExtract(policies: Argument, claims: Argument, preparation: Preparation): PreparedStore {
  const settings = readSettings(preparation.settings, EXPERIENCE_SETTINGS);
  const extract = wholeStore(policies, "policies");
  const experience = prepareExperience(extract, settings, underPolicyHeaders(claims, preparation));
  const { headers, renamed, rows, cellsAt } = preparedTable(experience);
  const dates = ["start", "end"].map((name) => columnPosition(extract.headers, settings.text(name)!, "policies"));
  const made = [...dates, ...[...headers.keys()].slice(extract.headers.length)];
  const pick = (cells: Table[number]): Table[number] => made.map((position) => cells[position]);
  const cells = [pick(headers), ...Array.from({ length: rows.at(-1)! + 1 }, () => pick([]).fill(""))];
  for (const row of rows) cells[row + 1] = pick(cellsAt(row));
  const added = storeOf(
    cells,
    made.map((position) => headers[position]),
  );
  return {
    ...extract,
    headers,
    rowCount: added.rowCount,
    columns: headers.map((_, position) =>
      made.includes(position) ? added.columns[made.indexOf(position)] : extract.columns[position],
    ),
    blankRows: added.blankRows,
    totalLabelRows: [],
    report: {
      totals: reconcile(experience),
      notes: textsOf(readingNotes(experience)),
      unmatched: unmatchedTable(experience).slice(0, SHOWN_UNMATCHED + 1),
      renamed,
    },
  };
}

export function reportOfExtract({ report }: PreparedStore): ExtractReport {
  return report;
}
