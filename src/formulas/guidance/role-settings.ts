import type { Cell } from "../../tables/cells.js";
import { quoteName, splitOutsideQuotes, unquote } from "../../tables/settings.js";
import type { ColumnProfile } from "./profile.js";
import type { Role } from "./roles.js";

/** Pairs, not an object, since a header can be any text. */
export type Roles = readonly (readonly [header: string, role: Role])[];

const SINGLE: ReadonlySet<Role> = new Set([
  "claims",
  "cost",
  "exposure",
  "period",
  "start",
  "end",
  "offset",
  "experience",
]);

/** The user's roles where they suit these columns, and otherwise the guesses. A column new since then is left out. */
export function rolesFor(columns: readonly ColumnProfile[], chosen: Roles = []): Roles {
  const headers = new Set(columns.map(({ header }) => header));
  const suits = chosen.length > 0 && chosen.every(([header, role]) => role === "ignore" || headers.has(header));
  const byHeader = new Map(chosen);
  return columns.map(({ header, role }) => [header, suits ? (byHeader.get(header) ?? "ignore") : role]);
}

/** Gives a column a role. If only one column can have it, the one that had it is left out. */
export function withRole(roles: Roles, header: string, role: Role): Roles {
  return roles.map(([other, old]) => [
    other,
    other === header ? role : old === role && SINGLE.has(role) ? "ignore" : old,
  ]);
}

export function headersWith(roles: Roles, ...wanted: Role[]): string[] {
  return roles.filter(([, role]) => wanted.includes(role)).map(([header]) => header);
}

/**
 * The settings that the pane starts from and BMS.SETTINGS gives, so a default for every table goes here.
 * Earlier years' claims go in the order of the numbers in their headers.
 */
export function roleSettings(roles: Roles): Record<string, string> {
  const list = (headers: string[]): string => headers.map(quoteName).join(", ");
  const named = (role: Role): string => list(headersWith(roles, role));
  const yearsBack = (header: string): number => Number(/\d+/.exec(header)?.[0] ?? 0);
  return {
    claims: named("claims"),
    exposure: named("exposure"),
    id: named("id"),
    period: named("period"),
    cost: named("cost"),
    factors: named("factor"),
    numeric: named("numeric"),
    offset: named("offset"),
    experience: named("experience"),
    past: list(headersWith(roles, "past").sort((left, right) => yearsBack(left) - yearsBack(right))),
    tariff: "auto",
  };
}

/** A setting's list of `Column:value` items. */
export function pairsSetting(pairs: readonly (readonly [string, string])[]): string {
  return pairs.map(([column, value]) => `${quoteName(column)}:${quoteName(value)}`).join(", ");
}

/** A setting's list of bands, from cut points as they are typed: "25 40 60", "25, 40, 60" or "25/40/60". */
export function bandsSetting(bands: readonly (readonly [string, string])[]): string {
  return pairsSetting(bands.map(([header, cuts]) => [header, cuts.split(/\s*\/\s*|[,;]?\s+/).join("/")]));
}

/** The settings that keep a cost tariff to the rating columns `rated`. */
export function costColumnSettings(
  settings: Readonly<Record<string, Cell | undefined>>,
  rated: readonly string[],
): Record<string, string> {
  const among = (list: string): string =>
    splitOutsideQuotes(String(settings[list] ?? ""), ",")
      .filter((name) => rated.includes(unquote(name)))
      .join(", ");
  return { "cost factors": among("factors"), "cost numeric": among("numeric") };
}
