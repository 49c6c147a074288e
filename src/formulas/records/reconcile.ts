import { gather } from "../../engine/portfolio/grouping.js";
import type { Cell, Table } from "../../tables/cells.js";
import { cellAt, rowNumber } from "../../tables/data/column-store.js";
import { type EndDay, isInForce } from "../../tables/data/cover.js";
import { isoDate } from "../../tables/data/dates.js";
import { netAmount } from "../../tables/records/read-claims.js";
import { noteLines, type ReportLine, settingLines, writeReport } from "../../tables/report/write-report.js";
import { InputError } from "../../engine/errors.js";
import { experienceNotes } from "./experience-notes.js";
import { claimsWith, type Fate, type JoinedClaims, UNMATCHED } from "./join-claims.js";
import type { Experience } from "./prepare.js";

/** The claims read, and the four parts that they add up from. */
const PARTS = {
  read: {
    fates: ["counted", "nil", "after", ...UNMATCHED],
    names: ["claims read", "cost read"],
    meaning: "The sum of the next four.",
  },
  counted: { fates: ["counted"], names: ["claims counted", "cost counted"], meaning: "In the policies' rows." },
  nil: {
    fates: ["nil"],
    names: ["nil claims", "cost of nil claims"],
    meaning: "Left out, as the amounts come to 0 or less.",
  },
  unmatched: {
    fates: UNMATCHED,
    names: ["claims unmatched", "cost unmatched"],
    meaning: "Left out, as no row takes them.",
  },
  after: {
    fates: ["after"],
    names: ["claims after", "cost after"],
    meaning: "Left out, as they are dated after the valuation date.",
  },
} as const satisfies Record<string, { fates: readonly Fate[]; names: readonly string[]; meaning: string }>;
export type Part = keyof typeof PARTS;

export interface Reconciliation {
  rows: number;
  rowsSkipped: number;
  exposure: number;
  rowsInForce: number;
  /** As 2024-12-31. */
  inForceOn: string;
  endDay: EndDay;
  /** Absent without a table of claims. A cost is absent without the setting `cost`. */
  claims?: Record<Part, { count: number; cost?: number }>;
}

function tally({ fates, list }: JoinedClaims): Reconciliation["claims"] {
  const parts = Object.entries(PARTS).map(([part, { fates: wanted }]) => {
    const claims = claimsWith(fates, ...wanted);
    return [part, { count: claims.length, cost: list.cost && netAmount(gather(list.cost, claims)) }];
  });
  return Object.fromEntries(parts);
}

export function reconcile({ ledger, cover, exposure, claims }: Experience): Reconciliation {
  const rows = ledger.keptRows();
  return {
    rows: rows.length,
    rowsSkipped: ledger.count("bad"),
    exposure: netAmount(exposure),
    rowsInForce: rows.filter((row) => isInForce(cover, row)).length,
    inForceOn: isoDate(cover.inForceDay),
    endDay: cover.endDay,
    claims: claims && tally(claims),
  };
}

/** The table of `show=summary`. */
export function summaryTable(experience: Experience): Table {
  const totals = reconcile(experience);
  const line = (section: string, name: string, estimate: Cell | undefined, note?: string): ReportLine[] =>
    estimate === undefined ? [] : [{ section, name, estimate, note }];
  const parts = Object.keys(PARTS) as Part[];
  return writeReport(
    "experience",
    [],
    [
      ...line("policies", "rows used", totals.rows),
      ...line("policies", "rows skipped", totals.rowsSkipped),
      ...line("policies", "exposure", totals.exposure, "Years insured."),
      ...line("policies", "rows in force", totals.rowsInForce),
      ...line("policies", "in force on", totals.inForceOn),
      ...line("policies", "end day", totals.endDay),
      ...line("claims", "movements read", experience.claims?.list.movements, "Rows of the claims table."),
      ...parts.flatMap((part) =>
        line("claims", PARTS[part].names[0], totals.claims?.[part].count, PARTS[part].meaning),
      ),
      ...parts.flatMap((part) => line("cost", PARTS[part].names[1], totals.claims?.[part].cost, PARTS[part].meaning)),
      ...settingLines(experience.settings),
      ...noteLines(experienceNotes(experience)),
    ],
  );
}

/** The table of `show=unmatched`: each claim that no row takes, in the order of the claims table. */
export function unmatchedTable({ claims, ledger: policyLedger }: Experience): Table {
  if (!claims) throw new InputError("claims is missing: show=unmatched lists claims. Give the table of claims.");
  const { ledger, ids, claimId, row, day, cost } = claims.list;
  const keys = claimId ? [...ids, claimId] : ids;
  const readable = policyLedger.count("bad") > 0 ? " that can be read" : "";
  const reasonOf = (claim: number): string => {
    if (claims.fates[claim] === "unknown id") return "No policy row has this id.";
    if (claims.fates[claim] === "not covered") return `No row of this id${readable} covers the claim's date.`;
    return ledger.problems.get(row[claim])?.message ?? "A cell of this row cannot be read.";
  };
  const unmatched = Array.from(claimsWith(claims.fates, ...UNMATCHED)).sort((left, right) => row[left] - row[right]);
  return [
    [ledger.store.file ? "Line" : "Row", ...keys.map(({ name }) => name), "Claim date", "Cost", "Reason"],
    ...unmatched.map((claim) => [
      rowNumber(ledger.store, row[claim]),
      ...keys.map((column) => cellAt(column, row[claim])),
      day[claim] > 0 ? isoDate(day[claim]) : "",
      cost?.[claim] ?? "",
      reasonOf(claim),
    ]),
  ];
}
