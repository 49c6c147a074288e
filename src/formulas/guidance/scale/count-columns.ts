import type { Table } from "../../../tables/cells.js";
import { headerLetters } from "../../../tables/data/header-words.js";
import type { ColumnProfile } from "../profile.js";

/** Headers. An empty one means that there is no such column. */
export interface CountColumns {
  claims: string;
  policies: string;
  exposure: string;
}

export interface CountsFit {
  risk: Table;
  /** `BMS.GOF`'s table. */
  comparison: Table;
  /** Where the counts stand, from 0 in the range, header included. Absent if blank or total rows lie among them. */
  extent?: { row: number; rows: number; columns: Partial<Record<keyof CountColumns, number>> };
}

/** A count table has few rows, one for each count. */
const MOST_TABLE_ROWS = 300;
const POLICIES = /polic|poliz|polis|contra|vertr|insured|observed|drivers/;

export function guessCountColumns(columns: readonly ColumnProfile[], rows: number): CountColumns {
  const numeric = columns.filter((column) => column.isNumeric);
  const exposure = numeric.find((column) => column.role === "exposure");
  const others = numeric.filter((column) => column !== exposure);
  const fromZero = others.find(({ samples, distinct }) => Number(samples[0]) === 0 && distinct === rows);
  if (rows <= MOST_TABLE_ROWS && fromZero && others.length > 1) {
    const rest = others.filter((column) => column !== fromZero);
    const policies = rest.find(({ header }) => POLICIES.test(headerLetters(header))) ?? rest[0];
    return { claims: fromZero.header, policies: policies.header, exposure: "" };
  }
  const claims = columns.find((column) => column.role === "claims") ?? (columns.length === 1 ? columns[0] : undefined);
  return { claims: claims?.header ?? "", policies: "", exposure: exposure?.header ?? "" };
}
