import type { ReactElement } from "react";
import { headersWith, pairsSetting } from "../../formulas/guidance/role-settings.js";
import { type Option, SelectField } from "../components/fields.js";
import type { SettingValues } from "../results/result-sheet.js";
import type { Portfolio } from "./use-portfolio.js";

export type HoldoutChoice = "policyholders" | "last period";

const RANDOM_SHARE = "30%";

export function holdoutSettings({ roles, check }: Portfolio, choice: HoldoutChoice): SettingValues {
  return choice === "last period" && check.lastPeriod !== undefined
    ? { holdout: pairsSetting([[headersWith(roles, "period")[0], check.lastPeriod]]) }
    : { holdout: RANDOM_SHARE, seed: 1 };
}

interface HoldoutFieldProps {
  portfolio: Portfolio;
  value: HoldoutChoice;
  onChange: (choice: HoldoutChoice) => void;
}

export function HoldoutField({ portfolio, value, onChange }: HoldoutFieldProps): ReactElement {
  const { lastPeriod } = portfolio.check;
  const units = headersWith(portfolio.roles, "id").length > 0 ? "policyholders" : "rows";
  const options: Option<HoldoutChoice>[] = [
    { value: "policyholders", label: `${RANDOM_SHARE} of the ${units}, at random` },
  ];
  if (lastPeriod !== undefined) options.push({ value: "last period", label: `The last period, ${lastPeriod}` });
  return <SelectField label="Hold out" value={value} options={options} onChange={onChange} />;
}
