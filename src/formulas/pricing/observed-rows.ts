import { InputError } from "../../engine/errors.js";
import { type Note, noteOf } from "../../engine/notes.js";
import { gather } from "../../engine/portfolio/grouping.js";
import type { PricedRows } from "../../engine/validation/lift.js";
import type { Argument } from "../../tables/cells.js";
import { distinctNames } from "../../tables/data/data-settings.js";
import { counted } from "../../tables/wording.js";
import { storeToPrice } from "./netting-keys.js";
import { type Priced, priceStore } from "./price-store.js";
import type { PricingPlan } from "./pricing-plan.js";

/** The rows on which a model can be judged: insured, with known claims and a premium. */
export interface ObservedRows extends PricedRows {
  priced: Priced;
  /** Their rows in the priced portfolio. */
  rows: Int32Array;
  notes: Note[];
}

/** `moreColumns` are kept in the store beside the model's own, and so are those of `optional` that the data have. */
export function observedRows(
  plan: PricingPlan,
  data: Argument,
  costs: Argument,
  moreColumns: readonly string[] = [],
  optional: readonly string[] = [],
): ObservedRows {
  const names = distinctNames([...plan.columns, ...plan.optionalColumns, ...moreColumns]);
  const store = storeToPrice(plan, data, names, optional);
  const priced = priceStore(plan, store, costs);
  const { claims, exposure } = priced.reading.portfolio;
  const known = Int32Array.from(claims.keys()).filter((row) => !Number.isNaN(claims[row]));
  const rows = known.filter((row) => Number.isFinite(priced.premium[row]));
  if (rows.length === 0)
    throw new InputError(
      "data: no row has both a claim count and a premium. Give rows that the model can price, with their claims.",
    );
  const leftOut: [number, string][] = [
    [claims.length - known.length, "with no claim count or no exposure"],
    [known.length - rows.length, "with a level that the fit never saw, or saw without claims, or with no premium"],
  ];
  const notes = leftOut.flatMap(([count, reason]) =>
    count > 0 ? noteOf("price/not-judged", `Left out, ${reason}: ${counted(count, "row")}.`, { count }) : [],
  );
  return {
    priced,
    rows,
    claims: gather(claims, rows),
    exposure: gather(exposure, rows),
    premium: gather(priced.premium, rows),
    notes: [...notes, ...priced.reading.ledger.notes(), ...(priced.notes ?? [])],
  };
}
