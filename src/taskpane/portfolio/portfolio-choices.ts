import {
  bandsSetting,
  headersWith,
  pairsSetting,
  type Roles,
  roleSettings,
} from "../../formulas/guidance/role-settings.js";
import type { DataSource } from "../data/source.js";
import type { SettingValues } from "../results/result-sheet.js";
import { savedStore } from "../state/saved.js";
import type { Store } from "../state/store.js";

/** A text for each of some columns. */
export type ByColumn = readonly (readonly [header: string, value: string])[];

/** How a table of policies is read. */
export interface PortfolioChoices {
  source?: DataSource;
  /** Absent until the user changes a guess. */
  roles?: Roles;
  /** Absent in the choices of release 0.1.0. Those that have no roles rest on that release's guesses. */
  guessesByEvidence?: true;
  base?: ByColumn;
  bands?: ByColumn;
  skipsBadRows?: boolean;
  blankClaims?: "" | "zero" | "skip";
  decimal?: "" | "point" | "comma";
  dateOrder?: "" | "dmy" | "mdy";
}

/** The choices last made in any task. */
export function recentPortfolio(): Store<PortfolioChoices> {
  return savedStore<PortfolioChoices>("recent portfolio", 1, {});
}

export function valueFor(values: ByColumn | undefined, header: string): string {
  return values?.find(([other]) => other === header)?.[1] ?? "";
}

export function withValue(values: ByColumn | undefined, header: string, value: string): ByColumn {
  return [...(values ?? []).filter(([other]) => other !== header), ...(value ? [[header, value] as const] : [])];
}

export function portfolioSettings(choices: PortfolioChoices, roles: Roles): SettingValues {
  const among = (values: ByColumn | undefined, headers: string[]): ByColumn =>
    (values ?? []).filter(([header]) => headers.includes(header));
  const bands = among(choices.bands, headersWith(roles, "numeric"));
  const isBanded = (header: string): boolean => valueFor(bands, header) !== "";
  return {
    ...roleSettings(roles.map(([header, role]) => [header, isBanded(header) ? "factor" : role])),
    bands: bandsSetting(bands),
    base: pairsSetting(among(choices.base, headersWith(roles, "factor"))),
    "blank claims": choices.blankClaims,
    decimal: choices.decimal,
    "date order": choices.dateOrder,
    "bad rows": choices.skipsBadRows ? "skip" : undefined,
  };
}
