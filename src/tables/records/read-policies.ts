import { InputError } from "../../engine/errors.js";
import { textsOf } from "../../engine/notes.js";
import { groupEach } from "../../engine/portfolio/grouping.js";
import { type Argument, matchKey } from "../cells.js";
import { columnNamed, type NamedColumn, titleOf } from "../data/column-store.js";
import { type Cover, readCover } from "../data/cover.js";
import { columnList } from "../data/data-settings.js";
import { codeHolders, rejectMissingIds } from "../data/id-columns.js";
import { markNonDataRows } from "../data/non-data-rows.js";
import { newLedger } from "../data/read-portfolio.js";
import type { RowLedger } from "../data/row-ledger.js";
import { storeOf } from "../data/store-of-cells.js";
import type { Settings } from "../settings.js";
import { shown } from "../wording.js";

/** An extract's policy rows. */
export interface PolicyRows {
  ledger: RowLedger;
  ids: NamedColumn[];
  cover: Cover;
}

/** The column that a setting must name. `what` says what it holds, and `example` is a likely header. */
export function requiredColumn(settings: Settings, name: string, what: string, example: string): string {
  const header = settings.text(name);
  if (header) return header;
  throw new InputError(`settings: ${name} is missing. Name the column of ${what}, as in ${name}=${example}.`);
}

/** The headers that the policies must have: start, end, then the ids. */
export function policyColumns(settings: Settings): string[] {
  const start = requiredColumn(settings, "start", "the days on which cover starts", "From");
  const end = requiredColumn(settings, "end", "the days on which cover ends", "To");
  if (matchKey(start) === matchKey(end))
    throw new InputError(`settings: start and end are both ${shown(start)}. Name a different column for each.`);
  return [start, end, ...columnList(settings, "id")];
}

export function readPolicies(policies: Argument, settings: Settings): PolicyRows {
  const names = policyColumns(settings);
  const [start, end, ...idNames] = names;
  const store = storeOf(policies, names, { title: "policies", ids: idNames });
  const ledger = newLedger(store, settings);
  const columns = names.map((name) => columnNamed(store, name));
  const ids = columns.slice(2);
  markNonDataRows(ledger, { columns, labels: columns, needsACell: false });
  for (const column of ids) rejectMissingIds(column, ledger);
  const holders =
    ids.length > 0
      ? codeHolders(ids, store.rowCount)
      : { codes: groupEach(store.rowCount).groupOf, count: store.rowCount };
  const cover = readCover({ start, end }, holders, settings, ledger);
  if (ledger.count() === store.rowCount) {
    throw new InputError(
      [`${titleOf(store)}: there are no rows of cover to use beneath the header.`, ...textsOf(ledger.notes())].join(
        " ",
      ),
    );
  }
  return { ledger, ids, cover };
}
