import { InputError } from "../../engine/errors.js";
import { modelWith } from "../../models/index.js";
import { readNumber, readOptionalNumber } from "../../tables/arguments.js";
import { type Argument, columnOf, type Table } from "../../tables/cells.js";
import { LIMITS } from "../../tables/limits.js";
import { readModel, requireTariff } from "../../tables/model/stored-model.js";

export function COVARIANCE(model: Argument, lags: Argument, start?: Argument): Table {
  const stored = readModel(model);
  const law = modelWith(stored, "counts").counts.law(stored);
  const lambda = Math.exp(requireTariff(stored.tariff, "term").intercept.estimate);
  const lagCount = readNumber(lags, "lags", { whole: true, min: 1, max: LIMITS.lags });
  const first = readOptionalNumber(start, "start", {
    whole: true,
    min: 1,
    max: law.lastStart ?? LIMITS.years,
  });
  const covariances = law.covariances(lambda, lagCount, first);
  if (covariances.every(Number.isFinite)) return columnOf(covariances);
  throw new InputError(
    "model: its parameters are too extreme for the covariance to be computed. Check them, or use an earlier start.",
  );
}
