import { InputError } from "../../engine/errors.js";
import { sumByGroup } from "../../engine/portfolio/grouping.js";
import type { Factor } from "../../engine/portfolio/portfolio.js";
import { matchKey } from "../cells.js";
import { counted, didYouMean, shown } from "../wording.js";
import { levelKey } from "./level-column.js";
import type { Reading } from "./read-portfolio.js";

/** The factors, with the stand-in that `unseen` names in each held-out row whose own level the fit cannot price. */
export function withStandIns({ portfolio: { factors, claims, heldOut }, settings, ledger }: Reading): Factor[] {
  if (!heldOut) return factors;
  const result = [...factors];
  for (const [name, label] of settings.pairs("unseen")) {
    const index = factors.findIndex((factor) => matchKey(factor.name) === matchKey(name));
    if (index < 0) {
      const names = factors.map((factor) => factor.name);
      throw new InputError(`unseen: ${shown(name)} is not among the factors.${didYouMean(name, names)}`);
    }
    const factor = factors[index];
    const fittedClaims = sumByGroup(claims, factor.codes, factor.keys.length, heldOut);
    const standIn = factor.keys.indexOf(levelKey(label));
    if (!(fittedClaims[standIn] > 0)) {
      throw new InputError(
        `unseen: the rows to fit have no claims at ${factor.name} ${shown(label)}, so it cannot stand in. Choose another level.`,
      );
    }
    const codes = factor.codes.map((code, row) => (heldOut[row] && fittedClaims[code] === 0 ? standIn : code));
    const moved = codes.reduce((count, code, row) => count + Number(code !== factor.codes[row]), 0);
    if (moved > 0)
      ledger.remark(`Held out, and scored as ${factor.name} ${factor.labels[standIn]}: ${counted(moved, "row")}.`);
    result[index] = { ...factor, codes };
  }
  return result;
}
