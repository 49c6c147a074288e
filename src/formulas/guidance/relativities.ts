import { type Cell, cellText, isBlank, type Table } from "../../tables/cells.js";
import type { ReportRow } from "../../tables/report/report.js";
import { reportRows } from "./reports.js";

export interface Relativity {
  /** The row's Name and Level in the model table. */
  name: string;
  level: Cell;
  label: string;
  value: number;
  lower?: number;
  upper?: number;
}

export interface RelativityGroup {
  title: string;
  kind: "factor" | "numeric" | "score";
  relativities: Relativity[];
}

function relativityOf(row: ReportRow): Relativity[] {
  const [value, lower, upper] = ["Relativity", "Lower 95%", "Upper 95%"].map((column) => {
    const cell = row.cell(column);
    return typeof cell === "number" ? cell : undefined;
  });
  const { name, level } = row;
  return value === undefined
    ? []
    : [{ name, level, label: isBlank(level) ? name : cellText(level), value, lower, upper }];
}

/** A model's relativities: a claim score's levels, a group for each factor, and one for the numeric columns. */
export function relativityGroups(model: Table): RelativityGroup[] {
  const terms = reportRows(model, "term").slice(1).flatMap(relativityOf);
  const levelled = terms.filter(({ level }) => !isBlank(level));
  const groups: RelativityGroup[] = [
    { title: "Claim score", kind: "score", relativities: reportRows(model, "level").flatMap(relativityOf) },
    ...[...new Set(levelled.map(({ name }) => name))].map((title): RelativityGroup => ({
      title,
      kind: "factor",
      relativities: levelled.filter(({ name }) => name === title),
    })),
    { title: "Numeric columns", kind: "numeric", relativities: terms.filter(({ level }) => isBlank(level)) },
  ];
  return groups.filter(({ relativities }) => relativities.length > 0);
}
