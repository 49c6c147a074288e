import { InputError } from "../../engine/errors.js";
import { gather, groupEach, orderByGroup } from "../../engine/portfolio/grouping.js";
import { type Argument, cellText, isErrorCell } from "../cells.js";
import { readNumbers } from "../data/amount-columns.js";
import { columnNamed, type NamedColumn } from "../data/column-store.js";
import { columnList } from "../data/data-settings.js";
import { readDateColumns } from "../data/date-columns.js";
import { forRowsWith } from "../data/distinct-cells.js";
import { codeHolders, rejectMissingIds } from "../data/id-columns.js";
import { markNonDataRows } from "../data/non-data-rows.js";
import { isMissing } from "../data/number-column.js";
import { newLedger } from "../data/read-portfolio.js";
import type { RowLedger } from "../data/row-ledger.js";
import { storeOf } from "../data/store-of-cells.js";
import type { Settings } from "../settings.js";
import { shown } from "../wording.js";
import { requiredColumn } from "./read-policies.js";

/** A table of claims or payments, with each claim's rows put together. The arrays are by claim. */
export interface ClaimList {
  ledger: RowLedger;
  ids: NamedColumn[];
  claimId?: NamedColumn;
  /** The rows of the table that are data, readable or not. */
  movements: number;
  /** The row that stands for the claim: one that cannot be read, or else its earliest. */
  row: Int32Array;
  day: Int32Array;
  /** The sum of the amounts that can be read. Absent without the setting `cost`. */
  cost?: Float64Array;
  /** 1 where the claim's rows differ in date. */
  hasSeveralDates: Uint8Array;
  /** How many claim ids stand under more than one policy id. */
  sharedClaimIds: number;
}

const AMOUNT = { wanted: "an amount", min: -1e15, max: 1e15, blank: "Enter the amount, 0 if there is none" };
/** Payments that cancel leave a rounding error, as 0.1 + 0.2 - 0.3 does. This share of their size is none. */
const ROUNDING = 1e-13;

/** The headers that the claims must have: the claim date, the ids, and the claim id and cost if they are set. */
export function claimColumns(settings: Settings): string[] {
  const date = requiredColumn(settings, "claim date", "the days on which the claims occurred", "Date");
  if (!settings.has("id")) {
    throw new InputError(
      "settings: id is missing. Name the column, or columns, that tie a claim to its policy, as in id=Policy.",
    );
  }
  return [date, ...columnList(settings, "id"), ...["claim id", "cost"].flatMap((name) => settings.text(name) ?? [])];
}

/** Adds in order of size, so that the sum does not depend on the order of the rows. */
export function netAmount(amounts: Float64Array): number {
  let [net, gross] = [0, 0];
  for (const amount of amounts.length > 2 ? amounts.slice().sort() : amounts) {
    net += amount;
    gross += Math.abs(amount);
  }
  return Math.abs(net) <= ROUNDING * gross ? 0 : net;
}

/** Rejects the rows without a claim id, and returns them. */
function rejectMissingClaimIds({ name, codes, texts }: NamedColumn, ledger: RowLedger): number[] {
  const missing = texts.flatMap((text, code) => (isMissing(text) || isErrorCell(text) ? [[code, text] as const] : []));
  const rows: number[] = [];
  forRowsWith({ codes: codes ?? new Int32Array(0) }, new Map(missing), (row, text) => {
    ledger.reject(row, name, `${shown(cellText(text))} is no claim's id.`, "Give each claim an id");
    rows.push(row);
  });
  return rows;
}

/** Each row's claim. Many systems number claims within a policy, so a claim id counts only under its policy's id. */
function codeClaims(
  ids: NamedColumn[],
  claimId: NamedColumn,
  ledger: RowLedger,
): { codes: Int32Array; shared: number } {
  const { rowCount } = ledger.store;
  const unnamed = rejectMissingClaimIds(claimId, ledger);
  const [alone, within] = [[claimId], [...ids, claimId]].map((columns) => codeHolders(columns, rowCount));
  const claimOfId = new Map<number, number>();
  const shared = new Set<number>();
  for (const row of ledger.keptRows()) {
    const [id, claim] = [alone.codes[row], within.codes[row]];
    if ((claimOfId.get(id) ?? claim) !== claim) shared.add(id);
    claimOfId.set(id, claim);
  }
  const codes = within.codes.slice();
  unnamed.forEach((row, index) => (codes[row] = within.count + index));
  return { codes, shared: shared.size };
}

export function readClaims(table: Argument, settings: Settings): ClaimList {
  const names = claimColumns(settings);
  const store = storeOf(table, names, { title: "claims" });
  const ledger = newLedger(store, settings);
  const named = (name: string): NamedColumn => columnNamed(store, name);
  const [date, claimId, cost] = ["claim date", "claim id", "cost"].map((setting) =>
    settings.has(setting) ? named(settings.text(setting)!) : undefined,
  );
  const ids = settings.list("id").map(named);
  markNonDataRows(ledger, { columns: names.map(named), labels: [date!, ...ids], amounts: cost, needsACell: false });
  const rows = ledger.keptRows();
  // The amounts come first, so that a row skipped for another cell still has its amount in the reconciliation.
  const amounts =
    cost && readNumbers(cost.name, AMOUNT, settings, ledger).map((amount, row) => (ledger.marks[row] ? 0 : amount));
  for (const column of ids) rejectMissingIds(column, ledger);
  const [days] = readDateColumns([{ column: date! }], settings, ledger);
  const { codes, shared } = claimId
    ? codeClaims(ids, claimId, ledger)
    : { codes: groupEach(store.rowCount).groupOf, shared: 0 };

  const { order, start } = orderByGroup(
    gather(codes, rows),
    codes.reduce((most, code) => Math.max(most, code + 1), 0),
  );
  const sorted = gather(rows, order);
  const claims = Array.from({ length: start.length - 1 }, (_, code) =>
    sorted.subarray(start[code], start[code + 1]),
  ).filter((movements) => movements.length > 0);
  const rank = (row: number): number => (ledger.marks[row] === 0 ? days[row] : -1);
  const row = Int32Array.from(claims, (movements) =>
    movements.reduce((first, other) => (rank(other) < rank(first) ? other : first)),
  );
  return {
    ledger,
    ids,
    claimId,
    movements: rows.length,
    row,
    day: gather(days, row),
    cost: amounts && Float64Array.from(claims, (movements) => netAmount(gather(amounts, movements))),
    hasSeveralDates: Uint8Array.from(claims, (movements) =>
      Number(movements.some((other) => days[other] !== days[movements[0]])),
    ),
    sharedClaimIds: shared,
  };
}
