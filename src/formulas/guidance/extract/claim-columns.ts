import { type Argument, matchKey } from "../../../tables/cells.js";
import { includesName } from "../../../tables/data/data-settings.js";
import type { ColumnFacts } from "../evidence/column-facts.js";
import { findDates } from "../evidence/cover-dates.js";
import { holderCodes } from "../evidence/panel.js";
import { constancyWithin, meanOf } from "../evidence/relations.js";
import { columnFacts } from "../profile.js";

/** The headers of a table of claims or payments. An empty one means that there is no such column. */
export interface ClaimColumns {
  /** One for each of the policies' id columns. */
  ids: string[];
  date: string;
  claimId: string;
  cost: string;
}

/** The column with the highest score above 0; of equals, the first. */
function best(columns: readonly ColumnFacts[], scoreOf: (column: ColumnFacts) => number): ColumnFacts | undefined {
  const scores = columns.map(scoreOf);
  return columns.find((_, index) => scores[index] > 0 && scores.every((score) => !(score > scores[index])));
}

/** `policyIds` are the id columns among `policyHeaders`, the headers of the policies. */
export function guessClaimColumns(claims: Argument, policyIds: string[], policyHeaders: string[]): ClaimColumns {
  const { facts } = columnFacts(claims);
  const ids = policyIds.map((id) => facts.find(({ header }) => matchKey(header) === matchKey(id)));
  ids[0] ??= facts.find((column) => column.isNamed("id") && !ids.includes(column));
  const keys = ids.filter((id) => id !== undefined);
  const dates = findDates(facts.filter((column) => !keys.includes(column)));
  const isOwn = ({ header }: ColumnFacts): boolean => !includesName(policyHeaders, header);
  // A loss comes before its report and its payments.
  const earliestFirst = [...dates.keys()].sort((left, right) => meanOf(dates.get(left)!) - meanOf(dates.get(right)!));
  const date = best(
    earliestFirst,
    (column) =>
      1 +
      2 * Number(isOwn(column) && !(["origin", "start", "end"] as const).some((hint) => column.hints(hint))) +
      Number(column.hints("occurrence")),
  );

  const others = facts.filter((column) => !keys.includes(column) && !dates.has(column) && isOwn(column));
  const isAmount = (column: ColumnFacts): boolean => column.isNamed("cost") || column.hints("amount");
  const claimId = best(others, (column) => {
    if (isAmount(column) || (column.isNumeric && !column.isWhole) || !date || keys.length === 0) return 0;
    // The movements of one claim share its policy, and nearly always its date.
    const [onePolicy, oneDate] = [
      constancyWithin(column.codes, keys[0]),
      constancyWithin(holderCodes([...keys, column]), date),
    ];
    const isNamed = column.hints("claim") && (column.hints("key") || column.hints("numbered"));
    if (isNamed) return onePolicy < 0.98 && oneDate < 0.9 ? 0 : 2;
    return Number(onePolicy === 1 && oneDate > 0.98 && column.distinct > column.rows / 20);
  });
  const cost = best(others, (column) => {
    if (
      !column.isNumeric ||
      column === claimId ||
      column.hints("mean") ||
      (column.hints("quantity") && !isAmount(column))
    )
      return 0;
    return (
      2 * Number(column.hints("incurred")) + 2 * Number(isAmount(column)) + Number(column.share(Number.isInteger) < 1)
    );
  });
  const named = (column?: ColumnFacts): string => column?.header ?? "";
  return { ids: ids.map(named), date: named(date), claimId: named(claimId), cost: named(cost) };
}
