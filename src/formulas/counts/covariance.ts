import { countCovariances } from "../../engine/counts/count-law.js";
import { readNumber, readOptionalNumber } from "../../tables/arguments.js";
import { type Argument, columnOf, type Table } from "../../tables/cells.js";
import { LIMITS } from "../../tables/limits.js";
import { readCountLaw } from "../../tables/model/read-count-law.js";
import { readModel, requireTariff } from "../../tables/model/stored-model.js";

export function COVARIANCE(model: Argument, lags: Argument, start?: Argument): Table {
  const stored = readModel(model);
  const law = readCountLaw(stored);
  const lambda = Math.exp(requireTariff(stored.tariff, "term").intercept.estimate);
  const lagCount = readNumber(lags, "lags", { whole: true, min: 1, max: LIMITS.lags });
  const first = readOptionalNumber(start, "start", {
    whole: true,
    min: 1,
    max: law.kind === "score" ? law.structure.levels : LIMITS.years,
  });
  return columnOf(countCovariances(law, lambda, lagCount, first));
}
