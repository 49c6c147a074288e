import { rowNumber } from "../../tables/data/column-store.js";
import { isoDate } from "../../tables/data/dates.js";
import type { RowLedger } from "../../tables/data/row-ledger.js";
import { counted, someRows, withCommas } from "../../tables/wording.js";
import { claimsWith, type JoinedClaims, UNMATCHED } from "./join-claims.js";
import type { Experience } from "./prepare.js";

const MOST_EXAMPLES = 5;
/** A row longer than this more likely has a stand-in for "no end", such as 2099-12-31, than so much cover. */
export const MOST_LIKELY_YEARS = 30;

/** "3 claims (rows 2, 5 and 9)". */
function located({ store }: RowLedger, rows: Int32Array, what: string): string {
  const examples = Array.from(rows.slice().sort().subarray(0, MOST_EXAMPLES), (row) => rowNumber(store, row));
  return `${counted(rows.length, what)} (${someRows(store.file ? "line" : "row", examples, rows.length)})`;
}

/** The one note that the table of rows must carry, since nothing else in it shows that claims are missing. */
export function lostClaimsNote({ fates }: JoinedClaims): string | undefined {
  const unmatched = claimsWith(fates, ...UNMATCHED).length;
  if (unmatched === 0) return undefined;
  return `No row takes ${withCommas(unmatched)} of the ${counted(fates.length, "claim")}. show=unmatched lists them, each with its reason.`;
}

function policyNotes({ ledger, cover, exposure, overlaps, claims }: Experience): (string | false)[] {
  const kept = ledger.keptRows();
  const about = (applies: (row: number) => boolean, wording: (rows: string) => string): string | false => {
    const rows = kept.filter(applies);
    return rows.length > 0 && wording(located(ledger, rows, "policy row"));
  };
  return [
    ...ledger.notes().map((note) => `Policies. ${note}`),
    about(
      (row) => overlaps[row] === 1,
      (rows) =>
        `Overlapping another row of the same id: ${rows}. Each counts in full. If they are different vehicles, add the vehicle's column to id; if one replaces another, correct the dates.`,
    ),
    about(
      (row) => cover.firstDay[row] > (cover.asAt ?? Infinity),
      (rows) => `Starting after the valuation date, and so without exposure: ${rows}.`,
    ),
    about(
      (row) => exposure[row] > MOST_LIKELY_YEARS,
      (rows) => `Longer than ${MOST_LIKELY_YEARS} years: ${rows}. If the end date stands for "no end", set as at.`,
    ),
    cover.asAt === undefined &&
      claims !== undefined &&
      about(
        (row) => cover.lastDay[row] > cover.inForceDay,
        (rows) =>
          `Still running after the latest start, ${isoDate(cover.inForceDay)}: ${rows}. They count to their end. If the claims stop earlier, set as at, or the frequency will be too low.`,
      ),
  ];
}

function claimNotes(claims: JoinedClaims): (string | false)[] {
  const { ledger, row, hasSeveralDates, sharedClaimIds } = claims.list;
  const about = (marks: Uint8Array, wording: (found: string) => string): string | false => {
    const rows = row.filter((first, claim) => marks[claim] === 1 && ledger.marks[first] === 0);
    return rows.length > 0 && wording(located(ledger, rows, "claim"));
  };
  return [
    ...ledger.notes().map((note) => `Claims. ${note}`),
    about(claims.isContested, (found) => `Covered by several rows, and given to the one that started last: ${found}.`),
    about(
      hasSeveralDates,
      (found) =>
        `With movements of different dates, of which the earliest was used: ${found}. Check that claim date is the day of the loss, not of the payment.`,
    ),
    sharedClaimIds > 0 &&
      `Found under more than one id, and counted as a claim of each: ${counted(sharedClaimIds, "claim id")}.`,
  ];
}

/** What was skipped, assumed or doubtful in reading the two tables. A clean extract has none. */
export function readingNotes(experience: Experience): string[] {
  const notes = [...policyNotes(experience), ...(experience.claims ? claimNotes(experience.claims) : [])];
  return notes.filter((note) => typeof note === "string");
}

export function experienceNotes(experience: Experience): string[] {
  const lost = experience.claims && lostClaimsNote(experience.claims);
  return [...(lost ? [lost] : []), ...readingNotes(experience)];
}
