import { noteOf } from "../../../engine/notes.js";
import { rounded } from "../../wording.js";
import { columnNamed } from "../column-store.js";
import type { Reading } from "../read-portfolio.js";
import { Places, rowName } from "./places.js";

export interface Unit {
  name: string;
  inYear: number;
  /** The lengths of the usual terms in this unit, each as its least and its greatest. The first is a year. */
  terms: readonly (readonly [least: number, most: number])[];
}

const DAYS: Unit = {
  name: "days",
  inYear: 365,
  terms: [
    [360, 367],
    [180, 184],
    [89, 92],
    [28, 31],
  ],
};
const WEEKS: Unit = { name: "weeks", inYear: 52, terms: [[52, 53]] };
const MONTHS: Unit = {
  name: "months",
  inYear: 12,
  terms: [
    [11.95, 12.05],
    [6, 6],
  ],
};
const UNITS = [DAYS, WEEKS, MONTHS];

/** Up to this, a row may well be in years. */
const LONGEST_IN_YEARS = 2.5;
/** Claims a year. Where the unit would imply more, the rows are rather groups of policies. */
const MOST_FREQUENCY = 3;
const MOST_USUAL_FREQUENCY = 0.5;

function countWithin(values: Float64Array, least: number, most: number): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) if (values[row] >= least && values[row] <= most) count++;
  return count;
}

function frequencyOf(exposure: Float64Array, claims: Float64Array | undefined): number {
  let [count, total] = [0, 0];
  for (let row = 0; claims && row < claims.length; row++) {
    if (Number.isNaN(claims[row])) continue;
    count += claims[row];
    total += exposure[row];
  }
  return count / total;
}

/**
 * The unit of exposures that are not in years. Policies pile up at the length of a term, and few run longer; the
 * exposures of fleets and of rating cells, in years, pile up nowhere.
 */
export function unitOf(exposure: Float64Array, claims?: Float64Array): Unit | undefined {
  const long = countWithin(exposure, LONGEST_IN_YEARS, Infinity);
  if (long === 0) return undefined;
  const frequency = frequencyOf(exposure, claims);
  const isMostlyLong = 2 * long > exposure.length;
  const fits = (unit: Unit, [least, most]: Unit["terms"][number], isYear: boolean): boolean => {
    const full = countWithin(exposure, least, most);
    if (full === 0) return false;
    const beyond = countWithin(exposure, most, Infinity) - countWithin(exposure, most, most);
    const yearly = frequency * unit.inYear;
    if (unit === DAYS && isYear && full >= 0.15 * long && (beyond === 0 || full >= 5)) return true;
    if (!isMostlyLong || yearly > MOST_FREQUENCY) return false;
    if (!isYear) return beyond === 0 && full >= 5 && 2 * full >= long;
    if (full >= 0.15 * long && full >= (beyond === 0 ? 2 : 20)) return true;
    // Without a pile, the end of the year must still be a ceiling that many rows come near.
    const near = countWithin(exposure, 0.93 * unit.inYear, most);
    return beyond === 0 && long >= 50 && near >= 0.04 * long && yearly <= MOST_USUAL_FREQUENCY;
  };
  return (
    UNITS.find((unit) => fits(unit, unit.terms[0], true)) ??
    UNITS.find((unit) => unit.terms.slice(1).some((term) => fits(unit, term, false)))
  );
}

/** What a model knows of the exposures that it was fitted on. */
export interface FittedExposure {
  /** 365 if they looked like days. */
  inYear?: number;
  meanByRow?: number;
}

/** One row can show its unit, where the model was fitted on rows of about a year or less. */
function unitBeside(exposure: Float64Array, { meanByRow = NaN }: FittedExposure): Unit | undefined {
  if (!(meanByRow < 1.1)) return undefined;
  const long = countWithin(exposure, LONGEST_IN_YEARS, Infinity);
  if (long === 0 || exposure.some((value) => value >= LONGEST_IN_YEARS && !Number.isInteger(value))) return undefined;
  const longest = exposure.reduce((most, value) => Math.max(most, value), 0);
  return longest === MONTHS.inYear ? MONTHS : longest >= 28 && longest <= DAYS.terms[0][1] ? DAYS : undefined;
}

function doubtUnit(reading: Reading, unit: Unit, consequence: string): void {
  const { portfolio, ledger, sourceRow, settings } = reading;
  const { exposure } = portfolio;
  const { name } = columnNamed(ledger.store, settings.text("exposure")!);
  const isLong = new Uint8Array(ledger.store.rowCount);
  const places = new Places(ledger.store);
  let example = -1;
  for (let row = 0; row < exposure.length; row++) {
    if (exposure[row] < LONGEST_IN_YEARS) continue;
    isLong[sourceRow[row]] = 1;
    places.add(sourceRow[row]);
    if (sourceRow[row] === places.first) example = exposure[row];
  }
  const isMixed = 2 * places.count <= exposure.length;
  const where = `${isMixed ? ` in ${places}` : ""}: ${rowName(ledger.store, places.first)} has ${rounded(example)}`;
  const wayOut = `Divide ${isMixed ? "those cells" : "the column"} by ${unit.inYear}.`;
  const text = `${name} looks like ${unit.name} and not years${where}. ${consequence} ${wayOut}`;
  const brief = noteOf("doubt/exposure-unit", `Exposure looks like ${unit.name}, not years`);
  ledger.doubt(noteOf(brief.code, text, { ...places.facts(name), unit: unit.name, inYear: unit.inYear }), {
    brief,
    isAt: (row) => !isMixed || isLong[row] === 1,
  });
}

export function doubtExposureToFit(reading: Reading): void {
  const unit = unitOf(reading.portfolio.exposure, reading.portfolio.claims);
  if (unit) doubtUnit(reading, unit, "It is read as years, so the frequencies are too low.");
}

/** Rows to price that are not in years, and rows in years for a model that was not. */
export function doubtExposureToPrice(reading: Reading, fitted: FittedExposure): void {
  const { exposure, claims } = reading.portfolio;
  const ofFit = UNITS.find(({ inYear }) => inYear === fitted.inYear);
  if (!ofFit) {
    const unit = unitOf(exposure, claims) ?? unitBeside(exposure, fitted);
    if (unit) doubtUnit(reading, unit, `It is read as years, so premiums are ${unit.inYear} times too high.`);
    return;
  }
  const brief = noteOf(
    "doubt/fitted-unit",
    `The model was fitted on exposure that looks like ${ofFit.name}, not years`,
  );
  const text = `${brief.text}. Its frequencies, and the premium of an exposure in years, are then ${ofFit.inYear} times too low. Divide the fitted exposure by ${ofFit.inYear}, and refit.`;
  reading.ledger.doubt(noteOf(brief.code, text, { unit: ofFit.name }), { brief, isAt: () => true });
}
