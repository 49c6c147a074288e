import { type Cell, matchKey, type Table } from "../../tables/cells.js";
import { GAMMA, LOGNORMAL, PUREPREMIUM } from "../credibility/cost.js";
import { HEADER_WORDS, headerLetters } from "./header-words.js";
import type { ColumnProfile } from "./profile.js";
import { reportNotes, reportNumber, reportRows, reportSetting } from "./reports.js";

/** A claim's cost over the one predicted, in the examples. */
const COST_RATIOS = [0.1, 0.25, 0.5, 1, 2, 4, 10];

/** The columns of a claims table that could hold the amounts, the likeliest first. `keys` are its id and period. */
export function amountColumns(columns: readonly ColumnProfile[], keys: readonly string[]): string[] {
  const evidence = ({ header, samples }: ColumnProfile): number => {
    const letters = headerLetters(header);
    const hasFractions = samples.some((cell) => typeof cell === "number" && !Number.isInteger(cell));
    const isNamed = HEADER_WORDS.cost.test(letters) || /^(?:claims?|loss(?:es)?)$/.test(letters);
    return 2 * Number(isNamed) + Number(hasFractions);
  };
  return columns
    .filter(({ header, isNumeric }) => isNumeric && !keys.some((key) => matchKey(key) === matchKey(header)))
    .sort((left, right) => evidence(right) - evidence(left))
    .map(({ header }) => header);
}

/** The rows that hold the arguments of a cost model's coefficient function, in their order. */
export function coefficientRows(model: Table): string[] {
  const name = reportSetting(model, "model");
  if (name === "cost-gamma") return ["eta"];
  if (name === "cost-lognormal") return ["between", "within"];
  const suffix = reportRows(model, "parameter", "vnn used").length > 0 ? " used" : "";
  return [...["vnn", "vcn", "vcc"].map((row) => row + suffix), "within"];
}

/**
 * The coefficients after one claim of each of `COST_RATIOS`, beneath a header. `pure-premium` also has a row for no
 * claim, and needs the history's expected claims. A gamma model that found no effect has no rows.
 */
export function costExamples(model: Table, expected: number): Table {
  const parameters = coefficientRows(model).map((row) => reportNumber(model, "parameter", row));
  const [first, second, third, fourth] = parameters;
  const ofCost = (coefficient: (ratio: number) => number): Table => [
    ["Claims", "Cost ratio", "Cost"],
    ...(first === undefined ? [] : COST_RATIOS.map((ratio) => [1, ratio, coefficient(ratio)])),
  ];
  if (parameters.length === 1) return ofCost((ratio) => GAMMA(ratio, first));
  if (parameters.length === 2) return ofCost((ratio) => LOGNORMAL(Math.log(ratio), first, second));
  const joint = (claims: number, residual: number): Cell[] =>
    PUREPREMIUM(expected, claims, residual, first, second, third, fourth)[0];
  return [
    ["Claims", "Cost ratio", "Frequency", "Cost", "Pure premium"],
    [0, "", ...joint(0, 0)],
    ...COST_RATIOS.map((ratio) => [1, ratio, ...joint(1, Math.log(ratio))]),
  ];
}

/** The two families side by side, beneath a header. */
export function familyTable(lognormal: Table, gamma: Table | undefined): Table {
  const row = (family: string, model: Table): Cell[] => [
    family,
    ...["loglik", "ks"].map((name) => reportNumber(model, "statistic", name) ?? ""),
  ];
  return [["Family", "Log-likelihood", "KS"], row("Log-normal", lognormal), ...(gamma ? [row("Gamma", gamma)] : [])];
}

/** A cost model's notes by their use: on the joining of the tables, on how far to trust it, and on its tariffs. */
export function costNotes(model: Table): Record<"join" | "caution" | "tariff", string[]> {
  const kindOf = (note: string): string => {
    if (/^Costs table\.|of the costs table\)|differs from the number of costs/.test(note)) return "join";
    return /^(?:delta|d|vcc|within|between|Neither|No policyholder|The a priori|The moment) /.test(note)
      ? "caution"
      : "tariff";
  };
  const notes = (kind: string): string[] => reportNotes(model).filter((note) => kindOf(note) === kind);
  return { join: notes("join"), caution: notes("caution"), tariff: notes("tariff") };
}
