import { type Costs, leadingRow } from "../../engine/credibility/cost-panel.js";
import { InputError, inputError } from "../../engine/errors.js";
import { type Note, noteOf, withPrefix } from "../../engine/notes.js";
import { panelOf } from "../../engine/portfolio/portfolio.js";
import { type Argument, isOmitted } from "../cells.js";
import { isColumnStore, rowNumber } from "../data/column-store.js";
import { NO_HOLDER, readLinkedRows } from "../data/linked-rows.js";
import type { Reading } from "../data/read-portfolio.js";
import type { Settings } from "../settings.js";
import { counted, someRows } from "../wording.js";

export interface CostReading extends Costs {
  /** On the costs left out. */
  notes: Note[];
}

const MOST_EXAMPLES = 5;

export function lacksCosts(costs: Argument): boolean {
  return !isColumnStore(costs) && isOmitted(costs);
}

export function missingCosts(model: string): InputError {
  return inputError(
    "costs/missing",
    `costs is missing: ${model} rates on the cost of claims. Give a table with a row a claim, under the policy table's id and period headers.`,
  );
}

/** The headers that a costs table must have: its amount, then its period and id. */
export function costColumns(settings: Settings): string[] {
  const amount = settings.text("cost");
  if (amount === undefined) {
    throw new InputError("settings: cost is missing. Name the costs table's column of amounts, as in cost=Cost.");
  }
  return [amount, ...settings.list("period"), ...settings.list("id")];
}

/** Ties each cost to its period's row. Those that are blank, not above 0 or without a row are left out and counted. */
export function readCosts(reading: Reading, table: Argument): CostReading {
  const { holder, period, amount, sourceRow, ledger } = readLinkedRows(
    reading,
    table,
    costColumns(reading.settings)[0],
    "costs",
  );
  const portfolio = panelOf(reading.portfolio);
  const rowOf = holder.map((owner, cost) => (owner === NO_HOLDER ? -1 : leadingRow(portfolio, owner, period[cost])));
  const all = Array.from(rowOf.keys());
  const leftOut = (reason: string, applies: (cost: number) => boolean): Note[] => {
    const costs = all.filter(applies);
    if (costs.length === 0) return [];
    const examples = costs.slice(0, MOST_EXAMPLES).map((cost) => rowNumber(ledger.store, sourceRow[cost]));
    const where = someRows(ledger.store.file ? "line" : "row", examples, costs.length);
    return [
      noteOf("costs/left-out", `Left out, ${reason}: ${counted(costs.length, "cost")} (${where} of the costs table).`, {
        count: costs.length,
        rows: examples,
      }),
    ];
  };
  const kept = all
    .filter((cost) => amount[cost] > 0 && rowOf[cost] >= 0)
    .sort((left, right) => rowOf[left] - rowOf[right] || amount[left] - amount[right]);
  return {
    rows: Int32Array.from(kept, (cost) => rowOf[cost]),
    amounts: Float64Array.from(kept, (cost) => amount[cost]),
    notes: [
      ...withPrefix("Costs table. ", ledger.notes()).map((note): Note => ({ ...note, code: "costs/reading" })),
      ...leftOut("with no amount", (cost) => Number.isNaN(amount[cost])),
      ...leftOut("as zero or negative", (cost) => amount[cost] <= 0),
      ...leftOut("with no policy row for that policyholder and period", (cost) => amount[cost] > 0 && rowOf[cost] < 0),
    ],
  };
}
