import { Draws } from "../../engine/counts/draws.js";
import { InputError } from "../../engine/errors.js";
import { fillRates } from "../../engine/regression/tariff.js";
import { modelWith } from "../../models/index.js";
import { readNumber, readOptionalNumber } from "../../tables/arguments.js";
import type { Argument, Table } from "../../tables/cells.js";
import { SEED_RULE } from "../../tables/data/data-settings.js";
import { checkLimit, LIMITS } from "../../tables/limits.js";
import { readModel, requireTariff } from "../../tables/model/stored-model.js";
import { withCommas } from "../../tables/wording.js";
import { simulatedColumns } from "./simulated-columns.js";

export function SIMULATE(model: Argument, policyholders: Argument, periods: Argument, seed?: Argument): Table {
  const stored = readModel(model);
  const law = modelWith(stored, "counts").counts.law(stored);
  const tariff = requireTariff(stored.tariff, "term");
  const holders = readNumber(policyholders, "policyholders", { whole: true, min: 1 });
  const years = readNumber(periods, "periods", { whole: true, min: 1, max: LIMITS.years });
  checkLimit(holders * years, LIMITS.simulatedRows, "simulated rows", "Ask for fewer policyholders or periods.");
  const draws = new Draws(readOptionalNumber(seed, "seed", SEED_RULE) ?? 1);

  const { columns, terms } = simulatedColumns(tariff, stored.settings, years);
  const lambdas = new Float64Array(years);
  const table: Table = [[...columns.map(({ name }) => name), stored.settings.text("claims") ?? "claims"]];
  for (let holder = 0; holder < holders; holder++) {
    const paths = columns.map((column) => column.draw(holder, draws));
    const claims = law.simulate([...fillRates(lambdas, tariff.intercept, terms)], draws);
    if (!claims.every((count) => count <= LIMITS.claimsInRow)) {
      throw new InputError(
        `model: it gave a row more than ${withCommas(LIMITS.claimsInRow)} claims. Check its parameters, or ask for fewer periods.`,
      );
    }
    claims.forEach((count, period) => table.push([...paths.map((path) => path(period)), count]));
  }
  return table;
}
