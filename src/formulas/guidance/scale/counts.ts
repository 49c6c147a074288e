import type { Argument, Cell, Table } from "../../../tables/cells.js";
import { GOF, RISK } from "../../scales/risk.js";
import { gridOf } from "../grid.js";
import type { CountColumns, CountsFit } from "./count-columns.js";

export function fitCounts(data: Argument, headers: CountColumns, family: string, points?: number): CountsFit {
  const named = Object.entries(headers).filter(([, header]) => header !== "");
  const grid = gridOf(
    data,
    named.map(([, header]) => header),
  );
  const columns = Object.fromEntries(named.map(([role, header]) => [role, grid.headers.indexOf(header)]));
  const isData = Array.from({ length: grid.rowCount }, (_, row) => grid.isData(row));
  // What is not data becomes a row of no policies, so that messages count rows as the user does.
  const cellsOf = (role: keyof CountColumns): Cell[] => [
    ...Array<Cell>(grid.headerRow).fill(0),
    ...isData.map((counts, row) => (!counts ? 0 : role in columns ? grid.cell(row, columns[role]) : 1)),
  ];
  const [claims, policies, exposure] = [cellsOf("claims"), cellsOf("policies"), cellsOf("exposure")];
  const risk = RISK(claims, policies, family, points, exposure);
  const rows = isData.lastIndexOf(true) + 1;
  const isUnbroken = !isData.slice(0, rows).includes(false);
  return {
    risk,
    comparison: GOF(risk, claims, policies, exposure),
    extent: isUnbroken ? { row: grid.headerRow - 1, rows: rows + 1, columns } : undefined,
  };
}

/** A made-up table of the policies with each number of claims in a year. */
export function exampleCounts(): Table {
  return [["Claims", "Policies"], ...[44_310, 4_985, 607, 82, 13, 3].map((policies, claims) => [claims, policies])];
}
