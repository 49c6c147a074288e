import { InputError } from "../../engine/errors.js";
import type { Effect, Tariff } from "../../engine/regression/tariff.js";
import { type Cell, matchKey } from "../cells.js";
import type { ReportLine } from "../report/write-report.js";
import { listed } from "../wording.js";

/** The normal law's 97.5% point. */
export const Z_95 = 1.959963984540054;

/** The sections that hold a tariff: for claim frequency, and for the cost of a claim. */
export type TariffSection = "term" | "cost";

const REMARKS: Record<Effect["status"], string> = {
  fitted: "",
  base: "Base level",
  aliased: "Aliased: dropped",
  "no claims": "No claims: cannot be priced",
  runaway: "Not bounded by the data",
};

/** A label that is plainly a number goes back into its cell as one. */
export function levelCell(label: string): Cell {
  return Number.isFinite(Number(label)) && String(Number(label)) === label ? Number(label) : label;
}

/** exp(x), where a cell can hold it with all its digits. */
function relativity(logarithm: number): number | undefined {
  return Math.abs(logarithm) < 700 ? Math.exp(logarithm) : undefined;
}

function effectLine(section: TariffSection, name: string, level: Cell, effect: Effect): ReportLine {
  const { status, estimate, error, exposure, claims } = effect;
  // The interval's middle records the fitted value, which is how an overtyped cell is told from its neighbour.
  const margin = status === "base" || status === "aliased" ? 0 : Z_95 * (error ?? NaN);
  const [lower, upper] = [relativity(estimate - margin), relativity(estimate + margin)];
  const interval = lower !== undefined && upper !== undefined ? { "Lower 95%": lower, "Upper 95%": upper } : {};
  return {
    section,
    name,
    level,
    estimate,
    more: {
      "Std. error": error,
      Relativity: status === "no claims" ? 0 : relativity(estimate),
      ...interval,
      Exposure: exposure,
      Claims: claims,
    },
    note: REMARKS[status],
  };
}

export function tariffLines(section: TariffSection, { intercept, factors, numerics }: Tariff): ReportLine[] {
  if ([...factors, ...numerics].some(({ name }) => matchKey(name) === "intercept")) {
    throw new InputError(
      'settings: "intercept" is the name of the constant term. Give that rating column another header.',
    );
  }
  return [
    effectLine(section, "intercept", "", intercept),
    ...factors.flatMap(({ name, levels }) =>
      levels.map((level) => effectLine(section, name, levelCell(level.label), level)),
    ),
    ...numerics.map((numeric) => effectLine(section, numeric.name, "", numeric)),
  ];
}

/** What was dropped from a tariff, or sits at a limit. */
export function tariffNotes(section: TariffSection, { intercept, factors, numerics }: Tariff): string[] {
  const effects = [
    ...factors.flatMap(({ name, levels }) => levels.map(({ label, status }) => ({ name: `${name} ${label}`, status }))),
    ...numerics,
  ];
  const note = (status: Effect["status"], words: (names: string) => string): string[] => {
    const names = effects.filter((effect) => effect.status === status).map(({ name }) => name);
    return names.length > 0 ? [`${section === "cost" ? "Cost tariff. " : ""}${words(listed(names, "and"))}`] : [];
  };
  return [
    ...note("aliased", (names) => `Aliased with the terms before, and dropped: ${names}.`),
    ...note(
      "no claims",
      (names) =>
        `With no claims, and fitted at the limit, a relativity of 0: ${names}. To price such a level, name a stand-in with unseen, or overtype its Relativity.`,
    ),
    ...note(
      "runaway",
      (names) =>
        `The data do not bound the estimate of ${names}: it sets apart rows with no claims, whose premium tends to 0. Merge levels, or leave the column out, before you price.`,
    ),
    ...(intercept.error === undefined
      ? [
          "There are no standard errors, because the likelihood is flat in some direction: other estimates fit equally well.",
        ]
      : []),
  ];
}

/** What BMS.SIMULATE draws a numeric column from. */
export function detailLines({ numerics }: Tariff): ReportLine[] {
  return numerics.flatMap(({ name, mean, deviation }) => [
    { section: "detail", name: "mean", level: name, estimate: mean },
    { section: "detail", name: "deviation", level: name, estimate: deviation },
  ]);
}
