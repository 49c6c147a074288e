import type { ColumnFacts } from "./evidence/column-facts.js";
import { findCoverDates, findDates } from "./evidence/cover-dates.js";
import { findExposure } from "./evidence/exposure.js";
import { Histories } from "./evidence/history.js";
import { findClaims, findCost } from "./evidence/outcomes.js";
import { findPanel, holderCodes } from "./evidence/panel.js";
import { ratingRole } from "./evidence/rating-role.js";

export type Role =
  | "claims"
  | "cost"
  | "exposure"
  | "id"
  | "period"
  /** The first day of cover, where another column is the period. */
  | "start"
  | "end"
  | "factor"
  | "numeric"
  | "offset"
  | "experience"
  | "past"
  | "ignore";

export interface RoleGuess {
  role: Role;
  /** Why a column is left out, or that its role was guessed from its values alone. */
  reason?: string;
  /** What a column that is left out seems to hold. */
  holds?: "premium";
  /** True if its values show that it comes from the claims: the row's own, or earlier ones. */
  followsClaims?: true;
}

/** Two or more readings that the evidence leaves close: which column has a role, or which role a column has. The guess is first. */
export type Doubt = { role: Role; headers: string[] } | { header: string; roles: Role[] };

const FROM_VALUES = "Guessed from its values.";

/** A role for each column. Headers are hints, and the values decide. */
export function guessRoles(columns: readonly ColumnFacts[]): { guesses: RoleGuess[]; doubts: Doubt[] } {
  const guesses = new Map<ColumnFacts, RoleGuess>();
  const doubts: Doubt[] = [];
  const free = (): ColumnFacts[] => columns.filter((column) => !guesses.has(column));
  const assign = (
    role: Role,
    readings: readonly (ColumnFacts | undefined)[],
    isNamed?: (column: ColumnFacts) => boolean,
  ): ColumnFacts | undefined => {
    const [column, ...others] = [...new Set(readings)]
      .filter((reading) => reading !== undefined)
      .filter((reading) => !guesses.has(reading));
    if (!column) return undefined;
    guesses.set(column, { role, reason: isNamed && !isNamed(column) ? FROM_VALUES : undefined });
    if (others.length > 0) doubts.push({ role, headers: [column, ...others].map(({ header }) => header) });
    return column;
  };

  const dates = findDates(columns);
  const undated = (): ColumnFacts[] => free().filter((column) => !dates.has(column));
  const covers = findCoverDates(dates);
  const cover = covers.at(0);
  const yearsOfCover =
    cover?.end && dates.get(cover.end)!.map((day, row) => (day - dates.get(cover.start)![row]) / 365);

  // The panel needs the exposure to tell a fleet from a mid-term change, and the count needs the panel to be told from its lag.
  const namedCount = columns.find((column) => column.isNamed("claims") && column.isWhole);
  const [firstExposure] = findExposure(undated(), { claims: namedCount, yearsOfCover });
  const others = columns.filter((column) => column !== firstExposure && !column.isNamed("claims"));
  const { period, otherPeriods, ids, doubtfulId } = findPanel(others, {
    all: columns,
    dates,
    cover,
    exposure: firstExposure,
  });
  assign(
    "period",
    [period, ...otherPeriods],
    (column) => column.isNamed("period") || column.isNamed("start") || column.hints("start"),
  );
  for (const id of ids) assign("id", [id], (column) => column.isNamed("id"));
  if (cover?.end) {
    if (cover.start !== period)
      assign(
        "start",
        covers.map(({ start }) => start),
      );
    assign(
      "end",
      covers.map(({ end }) => end),
    );
  }
  const terms = period && ids.length > 0 ? new Histories(holderCodes(ids), period, dates.get(period)) : undefined;
  const histories = terms?.hasRenewals ? terms : undefined;

  const counts = findClaims(
    undated().filter((column) => column !== firstExposure),
    histories,
    firstExposure?.numbers ?? yearsOfCover,
  );
  // An extract with dates need have no count, so there its shape alone does not make a column one.
  const isExtract = cover?.end !== undefined && !counts.isSure;
  const claims = isExtract
    ? undefined
    : assign("claims", counts.columns, (column) => column.hints("claim") || column.isNamed("claims"));
  const costs = claims ? findCost(undated(), claims, firstExposure) : [];
  assign("cost", costs);
  const exposures = findExposure(
    undated().filter((column) => !costs.includes(column)),
    { claims, yearsOfCover, hasIds: ids.length > 0 },
  );
  const exposure = assign("exposure", exposures, (column) => column.isNamed("exposure") || column.hints("exposure"));
  const findings = { columns, dates, startDays: cover && dates.get(cover.start), claims, exposure, histories };
  const rated = new Map(free().map((column) => [column, ratingRole(column, findings)]));
  // Without earlier claims to go with it, experience is a rating column like any other.
  if ([...rated.values()].some(({ role }) => role === "past"))
    assign(
      "experience",
      free().filter((column) => column.isNumeric && column.isNamed("experience")),
    );

  for (const column of free()) {
    const { otherwise, ...guess } = rated.get(column)!;
    const rival = !claims && counts.columns.includes(column) ? "claims" : column === doubtfulId ? "id" : otherwise;
    guesses.set(column, guess);
    if (rival) doubts.push({ header: column.header, roles: [guess.role, rival] });
  }
  if (doubtfulId && ids.includes(doubtfulId)) doubts.push({ header: doubtfulId.header, roles: ["id", "factor"] });
  if (claims && !counts.isSure && counts.columns.length === 1)
    doubts.push({ header: claims.header, roles: ["claims", "numeric"] });
  return { guesses: columns.map((column) => guesses.get(column)!), doubts };
}
