import { InputError } from "../../engine/errors.js";
import { matchKey } from "../../tables/cells.js";
import { columnList, includesName } from "../../tables/data/data-settings.js";
import { quoteName, type Settings } from "../../tables/settings.js";
import { TERM_SETTINGS, termsOf } from "../../tables/terms/index.js";
import { COST_TERM_SETTINGS, hasOwnCostColumns } from "../../tables/terms/sections.js";
import { givesLevels, type TermSpec } from "../../tables/terms/term-kind.js";
import { counted, didYouMean, shown } from "../../tables/wording.js";

type Renames = [name: string, header: string][];

/** The columns that a list of other headers stands for: the model's own list, or that and its unlisted bands. */
function namesBehind(list: string, count: number, stored: Settings): string[] {
  const listed = stored.list(list);
  const isPlainLevels = ({ columns }: TermSpec): boolean => columns.length === 1 && givesLevels(columns[0]);
  const all =
    list === "factors"
      ? termsOf(stored)
          .term.filter(isPlainLevels)
          .map(({ name }) => name)
      : listed;
  const names = [listed, all].find(({ length }) => length === count);
  if (names) return names;
  throw new InputError(
    `${list}: the model has ${counted(all.length, "such column")}, not ${count}. Give a header for each, in the model's order.`,
  );
}

function renamesInList(list: string, stored: Settings, overrides: Settings): Renames {
  if (!overrides.has(list)) return [];
  const after = columnList(overrides, list);
  const before = namesBehind(list, after.length, stored);
  const moved = after.find((name, index) => matchKey(name) !== matchKey(before[index]) && includesName(before, name));
  if (moved === undefined) return before.map((name, index) => [name, after[index]]);
  throw new InputError(
    `${list}: "${moved}" has another place in the model. List the columns in the model's order: ${before.join(", ")}.`,
  );
}

function namedRenames(stored: Settings, overrides: Settings): Renames {
  const { headers } = termsOf(stored);
  const pairs = overrides.pairs("headers");
  const [unknown] = pairs.find(([name]) => !includesName(headers, name)) ?? [];
  if (unknown === undefined) return pairs;
  throw new InputError(
    `headers: ${shown(unknown)} is not among the model's rating columns.${didYouMean(unknown, headers)}`,
  );
}

/** The model's terms, with the other headers that `overrides` give their columns. */
export function renamedTerms(stored: Settings, overrides: Settings): Settings {
  const named = namedRenames(stored, overrides);
  const renames = (...lists: string[]): Renames => [
    ...named,
    ...lists.flatMap((list) => renamesInList(list, stored, overrides)),
  ];
  const [ofFrequency, ofCost] = [renames("factors", "numeric"), renames("cost factors", "cost numeric")];
  const cells = (pairs: Renames): string[] => pairs.map((pair) => pair.map(quoteName).join(":"));
  return stored.within({ ...TERM_SETTINGS, ...COST_TERM_SETTINGS }).with({
    headers: cells(ofFrequency),
    "cost headers": hasOwnCostColumns(stored) ? cells(ofCost) : undefined,
  });
}
