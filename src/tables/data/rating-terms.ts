import { InputError } from "../../engine/errors.js";
import type { RatingColumns } from "../../engine/portfolio/portfolio.js";
import { matchKey } from "../cells.js";
import { checkLimit, LIMITS } from "../limits.js";
import type { Settings } from "../settings.js";
import { didYouMean, shown } from "../wording.js";
import { columnList, distinctNames, includesName } from "./data-settings.js";
import { levelKey } from "./level-column.js";

/** The names of one regression's rating columns. */
export interface TermNames {
  factors: string[];
  numerics: string[];
}

/** The frequency tariff's columns. A banded column is a factor, whether or not it is listed. */
export function frequencyTerms(settings: Settings): TermNames {
  const banded = settings.pairs("bands").map(([column]) => column);
  const unlisted = banded.filter((column) => !includesName(settings.list("cost factors"), column));
  return checked(
    distinctNames([...columnList(settings, "factors"), ...unlisted]),
    columnList(settings, "numeric"),
    settings,
  );
}

/** The cost tariff's columns: the frequency tariff's, unless `cost factors` or `cost numeric` is given. */
export function costTerms(settings: Settings): TermNames {
  if (!settings.has("cost factors") && !settings.has("cost numeric")) return frequencyTerms(settings);
  return checked(columnList(settings, "cost factors"), columnList(settings, "cost numeric"), settings);
}

function checked(factors: string[], numerics: string[], settings: Settings): TermNames {
  const twice = numerics.find((name) => includesName(factors, name));
  if (twice !== undefined)
    throw new InputError(`settings: ${shown(twice)} is both a factor (or banded) and numeric. Keep one.`);
  const claims = settings.text("claims");
  if (claims !== undefined && includesName([...factors, ...numerics], claims)) {
    throw new InputError(
      `settings: ${shown(claims)} is the claims column, so it cannot rate the claims too. Take it out of the rating columns.`,
    );
  }
  return { factors, numerics };
}

/** The columns `names` among those that were read, in that order. */
export function selectTerms({ size, factors, numerics }: RatingColumns, names: TermNames): RatingColumns {
  const pick = <Column extends { name: string }>(columns: Column[], name: string): Column =>
    columns.find((column) => matchKey(column.name) === matchKey(name))!;
  return {
    size,
    factors: names.factors.map((name) => pick(factors, name)),
    numerics: names.numerics.map((name) => pick(numerics, name)),
  };
}

export function checkParameterCount({ factors, numerics }: RatingColumns): void {
  const count = factors.reduce((total, { labels }) => total + labels.length - 1, 1 + numerics.length);
  checkLimit(count, LIMITS.parameters, "parameters", "Group the levels of the largest factors, or leave a column out.");
}

/** The user's base levels, by factor name. `columns` holds every factor that was read. */
export function readBases(settings: Settings, columns: RatingColumns): Map<string, number> {
  const bases = new Map<string, number>();
  for (const [name, label] of settings.pairs("base")) {
    const factor = columns.factors.find((candidate) => matchKey(candidate.name) === matchKey(name));
    if (!factor) {
      const names = columns.factors.map((candidate) => candidate.name);
      throw new InputError(`base: ${shown(name)} is not among the factors.${didYouMean(name, names)}`);
    }
    const level = factor.keys.indexOf(levelKey(label));
    if (level < 0)
      throw new InputError(`base: ${factor.name} has no level ${shown(label)}.${didYouMean(label, factor.labels)}`);
    if (bases.has(factor.name)) throw new InputError(`base: ${factor.name} is listed twice. Keep one.`);
    bases.set(factor.name, level);
  }
  return bases;
}
