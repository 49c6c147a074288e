import { BMS, CRED } from "../formulas/index.js";
import type { Argument, Cell, Table } from "../tables/cells.js";
import { failure, type Outcome } from "./outcome.js";

export type FormulaResult = Cell | Table;
export type FormulaCall = [name: string, args: Argument[]];

/** Runs a formula by its worksheet name, such as "CRED.COST.GAMMA". */
function formula(name: string, ...args: Argument[]): FormulaResult {
  const found = name
    .split(".")
    .reduce<unknown>((group, part) => (group as Record<string, unknown> | undefined)?.[part], { BMS, CRED });
  if (typeof found !== "function") throw new Error(`${name} is not a formula`);
  const result: FormulaResult = found(...args);
  // Excel would show such a cell as 0.
  const isUnsound = (cell: Cell): boolean =>
    typeof cell === "number" ? !Number.isFinite(cell) : (cell ?? null) === null;
  if (Array.isArray(result) ? result.some((row) => row.some(isUnsound)) : isUnsound(result)) {
    throw new Error(`${name} gave a result that is not a number`);
  }
  return result;
}

/** Many calls in one message. Each succeeds or fails alone. */
function formulas(calls: FormulaCall[]): Outcome<FormulaResult>[] {
  return calls.map(([name, args]) => {
    try {
      return { ok: true, value: formula(name, ...args) };
    } catch (error) {
      return failure(error);
    }
  });
}

export const services = { formula, formulas };
