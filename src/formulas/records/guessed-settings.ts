import { InputError } from "../../engine/errors.js";
import type { Argument, Table } from "../../tables/cells.js";
import { type DataProfile, profileData } from "../guidance/profile.js";
import { roleSettings, rolesFor } from "../guidance/role-settings.js";

/** The guessed roles in two columns, names and values. */
export function settingsTable({ columns }: DataProfile): Table {
  const rows = Object.entries(roleSettings(rolesFor(columns))).filter(([, value]) => value !== "");
  if (rows.every(([name]) => name === "tariff"))
    throw new InputError(
      "data: no column looks like a claim count or a rating column. Select the table with its header row.",
    );
  return rows;
}

export function SETTINGS(data: Argument): Table {
  return settingsTable(profileData(data));
}
