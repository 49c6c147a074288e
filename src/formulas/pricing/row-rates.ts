import { InputError } from "../../engine/errors.js";
import type { RatingColumns } from "../../engine/portfolio/portfolio.js";
import { priceableEffect, type Tariff, tariffRates } from "../../engine/regression/tariff.js";
import { matchKey } from "../../tables/cells.js";
import { includesName } from "../../tables/data/data-settings.js";
import { levelKey } from "../../tables/data/level-column.js";
import { costTerms, frequencyTerms, selectTerms } from "../../tables/data/rating-terms.js";
import type { Reading } from "../../tables/data/read-portfolio.js";
import { requireTariff } from "../../tables/model/stored-model.js";
import type { TariffSection } from "../../tables/model/tariff-lines.js";
import { quoteName } from "../../tables/settings.js";
import { didYouMean, shown } from "../../tables/wording.js";
import type { PricingPlan } from "./pricing-plan.js";

/** One of a model's tariffs, beside the portfolio's columns for its terms. */
export interface AppliedTariff {
  tariff: Tariff;
  columns: RatingColumns;
  /** By factor: the log relativity that `unseen` gives the levels that cannot be priced. */
  standIns: (number | undefined)[];
}

export function applyTariff(
  { stored, settings }: PricingPlan,
  { portfolio }: Reading,
  section: TariffSection,
): AppliedTariff {
  const tariff = requireTariff(section === "term" ? stored.tariff : stored.costTariff, section);
  const columns = selectTerms(portfolio, section === "term" ? frequencyTerms(settings) : costTerms(settings));
  const standIns: (number | undefined)[] = [];
  for (const [name, label] of settings.pairs("unseen")) {
    const index = columns.factors.findIndex((factor, position) =>
      includesName([factor.name, tariff.factors[position].name], name),
    );
    if (index < 0) {
      if (portfolio.factors.some((factor) => matchKey(factor.name) === matchKey(name))) continue;
      throw new InputError(
        `unseen: ${shown(name)} is not among the model's factors.${didYouMean(
          name,
          portfolio.factors.map((factor) => factor.name),
        )}`,
      );
    }
    standIns[index] = priceableEffect(tariff, index, levelKey(label));
    if (standIns[index] === undefined) {
      const labels = tariff.factors[index].levels
        .filter(({ estimate }) => estimate > -Infinity)
        .map((level) => level.label);
      throw new InputError(
        `unseen: the model has no relativity for ${name} ${shown(label)}, so it cannot stand in.${didYouMean(label, labels)}`,
      );
    }
  }
  return { tariff, columns, standIns };
}

export function ratesOf({ tariff, columns, standIns }: AppliedTariff): Float64Array {
  return tariffRates(tariff, columns, standIns);
}

/** The error for a row of the portfolio whose rate is NaN. */
export function unpriceable(
  { tariff, columns, standIns }: AppliedTariff,
  { ledger, sourceRow }: Reading,
  row: number,
): InputError | undefined {
  const index = columns.factors.findIndex(
    ({ keys, codes }, position) =>
      (priceableEffect(tariff, position, keys[codes[row]]) ?? standIns[position]) === undefined,
  );
  if (index < 0) return undefined;
  const { name, labels, keys, codes } = columns.factors[index];
  const { levels } = tariff.factors[index];
  const wasSeen = levels.some(({ key }) => key === keys[codes[row]]);
  const example = levels.findLast(({ estimate }) => estimate > -Infinity)?.label ?? "level";
  const wayOut = `Name a stand-in, as in unseen=${quoteName(name)}:${quoteName(example)}${wasSeen ? ", or overtype its Relativity in the model" : ", or correct the cell"}.`;
  return ledger.errorAt(
    sourceRow[row],
    name,
    `the fit ${wasSeen ? "saw no claims at" : "never saw"} level ${shown(labels[codes[row]])}, so it cannot be priced. ${wayOut}`,
  );
}
