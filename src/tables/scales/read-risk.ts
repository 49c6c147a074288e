import { InputError } from "../../engine/errors.js";
import { FAMILIES } from "../../engine/scales/fit/fit-risk.js";
import {
  classGammaRisk,
  classVariances,
  gammaRisk,
  pointsRisk,
  type Points,
  poissonRisk,
  type Risk,
  scaledRisk,
} from "../../engine/scales/risk/risk.js";
import { readChoice, readNumber } from "../arguments.js";
import { type Argument, isBlank, matchKey, plainRows } from "../cells.js";
import { isReport, readReport, type Report, type ReportRow, rowsOf } from "../report/report.js";
import { agree, isOvertyped, ORIGINAL } from "../report/overtyping.js";
import { CLASS_VARIANCE, FREQUENCY, readClasses, RELATIVE_VARIANCE, WEIGHT } from "./read-classes.js";

/** Two overtyped figures that say the same thing may differ by this much, as typed figures are rounded. */
const TYPED_TOLERANCE = 1e-4;
const WHOLE_TABLE = "Select the whole table, from its header row down.";

function parameterRow(report: Report, name: string): ReportRow {
  const rows = rowsOf(report, "parameter", name);
  if (rows.length !== 1)
    throw new InputError(`risk: the table has ${rows.length} rows "${name}", not one. ${WHOLE_TABLE}`);
  return rows[0];
}

function storedPoints(report: Report): Points {
  const [frequencies, weights] = ["frequency", "weight"].map((name) => rowsOf(report, "parameter", name));
  const count = parameterRow(report, "points").number();
  if (frequencies.length !== count || weights.length !== count || count === 0) {
    throw new InputError(
      `risk: points is ${count}, but the table has ${frequencies.length} frequency rows and ${weights.length} weight rows. ${WHOLE_TABLE}`,
    );
  }
  const weightOf = new Map(weights.map((row) => [matchKey(row.level), row.number("Estimate", WEIGHT)]));
  const points = {
    values: frequencies.map((row) => row.number("Estimate", FREQUENCY)),
    weights: frequencies.map((row) => weightOf.get(matchKey(row.level)) ?? NaN),
  };
  if (points.weights.some(Number.isNaN) || !points.weights.some((weight) => weight > 0)) {
    throw new InputError(
      "risk: each frequency needs a weight with the same Level, and some weight must be above 0. Correct the table.",
    );
  }
  return points;
}

function conflict(first: string, second: string): InputError {
  return new InputError(
    `risk: ${first} and ${second} were both overtyped, and they disagree. Put one back as in the column ${ORIGINAL}.`,
  );
}

/** An overtyped mean scales every frequency. */
function withTypedMean(report: Report, risk: Risk): Risk {
  const row = parameterRow(report, "mean");
  if (!isOvertyped(row)) return risk;
  const mean = row.number("Estimate", { above: 0, max: FREQUENCY.max });
  const isFixed = rowsOf(report, "parameter", "frequency").some(isOvertyped) || risk.mean === 0;
  if (isFixed && !agree(mean, risk.mean, TYPED_TOLERANCE)) throw conflict("mean", "frequency");
  return scaledRisk(risk, mean / risk.mean);
}

/** The relative variance that the overtyped ones of its three forms give; nothing if none was overtyped. */
function typedSpread(report: Report, mean: number): { name: string; value: number } | undefined {
  const forms: Record<string, (figure: number) => number> = {
    "relative variance": (figure) => figure,
    shape: (figure) => 1 / figure,
    variance: (figure) => figure / mean ** 2,
  };
  const typed = Object.entries(forms).flatMap(([name, convert]) => {
    const row = parameterRow(report, name);
    if (!isOvertyped(row)) return [];
    const figure = row.number("Estimate", name === "shape" ? { min: 1 / RELATIVE_VARIANCE.max } : RELATIVE_VARIANCE);
    return { name, value: readNumber(convert(figure), `${row.where}, as a relative variance`, RELATIVE_VARIANCE) };
  });
  const other = typed.find(({ value }) => !agree(value, typed[0].value, TYPED_TOLERANCE));
  if (other) throw conflict(typed[0].name, other.name);
  return typed[0];
}

/** In the order of the frequency rows. */
function storedVariances(report: Report): number[] {
  const rows = rowsOf(report, "parameter", CLASS_VARIANCE);
  const frequencies = rowsOf(report, "parameter", "frequency");
  const rowAt = new Map(rows.map((row) => [matchKey(row.level), row]));
  if (rows.length !== frequencies.length || !frequencies.every(({ level }) => rowAt.has(matchKey(level))))
    throw new InputError(`risk: each frequency needs one ${CLASS_VARIANCE} with the same Level. ${WHOLE_TABLE}`);
  return frequencies.map(({ level }) => rowAt.get(matchKey(level))!.number("Estimate", RELATIVE_VARIANCE));
}

/** An overtyped variance of the whole scales every class's. */
function storedClassRisk(report: Report): Risk {
  const risk = withTypedMean(report, classGammaRisk({ ...storedPoints(report), variances: storedVariances(report) }));
  const spread = typedSpread(report, risk.mean);
  if (!spread) return risk;
  const isFixed = rowsOf(report, "parameter", CLASS_VARIANCE).some(isOvertyped);
  if (isFixed && !agree(spread.value, risk.relativeVariance, TYPED_TOLERANCE))
    throw conflict(spread.name, CLASS_VARIANCE);
  const variances = classVariances(risk).map((variance) =>
    readNumber(
      spread.value * (risk.relativeVariance > 0 ? variance / risk.relativeVariance : 1),
      `risk: a ${CLASS_VARIANCE}, scaled to the overtyped ${spread.name}`,
      RELATIVE_VARIANCE,
    ),
  );
  return classGammaRisk({ values: risk.frequencies, weights: risk.weights, variances });
}

function storedRisk(report: Report): Risk {
  const family = readChoice(rowsOf(report, "setting", "family")[0]?.cell(), "risk, family", FAMILIES);
  if (family === "gamma" && (report.version > 1 || rowsOf(report, "parameter", CLASS_VARIANCE).length > 0))
    return storedClassRisk(report);
  const risk = withTypedMean(report, pointsRisk(storedPoints(report)));
  const spread = typedSpread(report, risk.mean);
  if (family === "gamma" || (spread && risk.frequencies.length === 1)) {
    const variance = spread?.value ?? parameterRow(report, "relative variance").number("Estimate", RELATIVE_VARIANCE);
    return gammaRisk({ values: risk.frequencies, weights: risk.weights }, variance);
  }
  if (spread && !agree(spread.value, risk.relativeVariance, TYPED_TOLERANCE)) {
    throw new InputError(
      `risk: ${spread.name} was overtyped, but a mixture's follows from its points. Overtype their frequency or weight instead, or use BMS.GAMMA.`,
    );
  }
  return risk;
}

/** A risk table, two columns of frequencies and weights, or one Poisson frequency. */
export function readRisk(argument: Argument): Risk {
  if (isReport(argument)) return storedRisk(readReport(argument, "risk", "risk"));
  const rows = plainRows(argument);
  const width = rows[0]?.length ?? 0;
  if (rows.length * width <= 1) return poissonRisk(readNumber(argument, "risk", FREQUENCY));
  if (width !== 2) {
    throw new InputError(
      "risk: give a table from BMS.RISK or BMS.GAMMA, with its header row; two columns, frequency and weight; or one frequency.",
    );
  }
  const lone = rows.findIndex(
    ([frequency, weight]) => isBlank(frequency) && typeof weight === "number" && weight !== 0,
  );
  if (lone >= 0)
    throw new InputError(
      `risk, row ${lone + 1}: there is a weight but no frequency. Enter it, or leave the row out of the range.`,
    );
  const isSwapped = /^(weight|share)/.test(matchKey(rows[0][0]));
  const [frequencies, weights] = (isSwapped ? [1, 0] : [0, 1]).map((column) => rows.map((row) => [row[column]]));
  if (weights.flat().every(isBlank))
    throw new InputError("risk: the column of weights is blank. Give each frequency a weight.");
  return pointsRisk(readClasses(frequencies, weights, { names: ["risk (frequency)", "risk (weight)"] }));
}
