import type { Tariff } from "../../engine/regression/tariff.js";
import { type FittedTerm, importanceOf } from "../../engine/terms/term.js";
import type { Cell } from "../cells.js";
import { levelCell } from "../data/level-column.js";
import type { ReportLine } from "../report/write-report.js";
import { settingOf, type TariffSection } from "../terms/sections.js";

/** The name of the `detail` rows that hold one figure of each term of a tariff. */
export const detailName = (section: TariffSection, figure: string): string => settingOf(section, figure);

/** The figure that counts a term's rows, where a lost row would not otherwise show. */
export const ROW_COUNT = "rows";
export const aliasFigure = (term: string): string => `alias check of ${term}`;

/** How much each term matters. `prefix` tells the cost tariff's rows from those of a frequency tariff beside it. */
export function influenceLines({ terms }: Tariff, prefix: string): ReportLine[] {
  const lines = (name: string, figure: (term: FittedTerm) => number, about: string): ReportLine[] =>
    terms.map((term, index) => ({
      section: "influence",
      name: prefix + name,
      level: term.name,
      estimate: figure(term),
      note: index === 0 ? about : "",
    }));
  return [
    ...lines("edf", ({ parameters }) => parameters, "Each term's effective number of parameters"),
    ...lines("importance", importanceOf, "The standard deviation of its log relativity, weighted by exposure"),
  ];
}

/** What pricing needs of a tariff besides its effects. */
export function detailLines(section: TariffSection, { terms, aliasCheck }: Tariff): ReportLine[] {
  const line = (figure: string, level: Cell, estimate?: number): ReportLine => ({
    section: "detail",
    name: detailName(section, figure),
    level,
    estimate,
  });
  const checks = aliasCheck ? [{ name: "intercept", effects: [aliasCheck.intercept] }, ...aliasCheck.terms] : [];
  return [
    ...terms.flatMap(({ name, details, effects, isPenalised }) =>
      Object.entries({ ...details, ...(isPenalised && { [ROW_COUNT]: effects.length }) }).map(([figure, estimate]) =>
        line(figure, name, estimate),
      ),
    ),
    ...checks.flatMap(({ name, effects }) =>
      effects
        .filter(({ estimate }) => Math.abs(estimate) > 1e-14)
        .map(({ level, estimate }) => line(aliasFigure(name), level ? levelCell(level.label) : "", estimate)),
    ),
  ];
}
