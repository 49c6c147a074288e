import type { PricingOptions } from "../../../formulas/guidance/pricing/price-rows.js";
import { headersWith, rolesFor } from "../../../formulas/guidance/role-settings.js";
import { quoteName } from "../../../tables/settings.js";
import type { LoadedData } from "../../data/source.js";
import { recentPortfolio } from "../../portfolio/portfolio-choices.js";

export type CoverSettings = NonNullable<PricingOptions["cover"]>;

/** What the pane knows of a table's dates: how it was prepared, or the roles that its columns were given or guessed. */
export function knownCover({ source, profile }: LoadedData): CoverSettings {
  if (source.kind === "prepared") {
    const given = (setting: string): string | undefined =>
      String(source.preparation.settings.find(([name]) => name === setting)?.[1] ?? "") || undefined;
    return { start: given("start"), end: given("end"), "end day": given("end day"), "as at": given("as at") };
  }
  const recent = recentPortfolio().get();
  const roles = rolesFor(profile.columns, JSON.stringify(recent.source) === JSON.stringify(source) ? recent.roles : []);
  const [[start], [end]] = (["start", "end"] as const).map((role) => headersWith(roles, role).map(quoteName));
  return { start, end };
}
