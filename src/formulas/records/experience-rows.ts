import type { Cell } from "../../tables/cells.js";
import { isInForce } from "../../tables/data/cover.js";
import { counted } from "../../tables/wording.js";
import { lostClaimsNote, MOST_LIKELY_YEARS } from "./experience-notes.js";
import type { Experience } from "./prepare.js";

export const EXPERIENCE_HEADERS = ["Exposure", "Claims", "Cost", "In force", "Note"] as const;

function noteAt({ cover, exposure, overlaps, claims }: Experience, row: number): string {
  const notes: string[] = [];
  if (cover.firstDay[row] > (cover.asAt ?? Infinity)) notes.push("Starts after the valuation date.");
  else if (exposure[row] === 0) notes.push("Covers no day.");
  if (exposure[row] > MOST_LIKELY_YEARS) notes.push(`Longer than ${MOST_LIKELY_YEARS} years.`);
  if (overlaps[row]) notes.push("Overlaps another row of this id.");
  if (claims?.nilCounts[row]) notes.push(`${counted(claims.nilCounts[row], "nil claim")} left out.`);
  return notes.join(" ");
}

/** The cells of EXPERIENCE_HEADERS for a row of the store. A figure that is not known is empty text, never 0. */
export function experienceCells(experience: Experience): (row: number) => Cell[] {
  const { ledger, cover, exposure, claims } = experience;
  const firstRow = ledger.marks.indexOf(0);
  const lost = claims && lostClaimsNote(claims);
  return (row) => {
    if (ledger.marks[row] !== 0) {
      const fault = ledger.problems.get(row)?.message ?? "a cell cannot be read.";
      return ["", "", "", "", ledger.reasonAt(row) === "bad" ? `Skipped: ${fault}` : ""];
    }
    const note = noteAt(experience, row);
    return [
      exposure[row],
      claims?.counts[row] ?? "",
      claims?.costs?.[row] ?? "",
      Number(isInForce(cover, row)),
      row === firstRow && lost ? `${note} Whole table: ${lost}`.trim() : note,
    ];
  };
}
