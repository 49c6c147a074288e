// Data that can be read, but probably does not mean what it says. Each doubt leaves a note in the reading's ledger, and
// changes no result. Rounded ids are doubted wherever ids are read.
import type { Reading } from "../read-portfolio.js";
import { doubtDuplicates } from "./duplicates.js";
import { doubtExposureToFit, doubtExposureToPrice, type FittedExposure } from "./exposure-unit.js";
import { doubtStandIns } from "./stand-ins.js";
import { doubtUnusedExposure } from "./unused-exposure.js";

const FEWEST_ROWS = 20;

/** Policyholders who share a rounded id look like copies of one another. */
const hasSoundIds = ({ ledger }: Reading): boolean => !ledger.hasRemark("doubt/rounded-ids");

export function withDoubtsToFit(reading: Reading): Reading {
  if (reading.settings.has("exposure")) doubtExposureToFit(reading);
  else doubtUnusedExposure(reading);
  if (hasSoundIds(reading)) doubtDuplicates(reading);
  doubtStandIns(reading, "all");
  return reading;
}

export function doubtRowsToPrice(reading: Reading, fitted: FittedExposure): void {
  doubtExposureToPrice(reading, fitted);
  // A few rows, or one policyholder's as BMS.PRICE picks them, cannot show what is usual.
  if (reading.portfolio.size < FEWEST_ROWS || reading.ledger.store.places) return;
  if (reading.portfolio.panel && hasSoundIds(reading)) doubtDuplicates(reading);
  doubtStandIns(reading, "banded");
}
