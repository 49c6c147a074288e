import { type Note, noteOf } from "../../engine/notes.js";
import type { RiskFit } from "../../engine/scales/fit/fit-risk.js";
import type { Risk } from "../../engine/scales/risk/risk.js";
import type { Table } from "../cells.js";
import { ORIGINAL, withOriginal } from "../report/overtyping.js";
import { noteLines, type ReportLine, statisticLine, writeReport } from "../report/write-report.js";
import { counted, listed } from "../wording.js";
import { CLASS_VARIANCE } from "./read-classes.js";

function riskLines(risk: Risk, family: string): ReportLine[] {
  const { mean, relativeVariance, frequencies, weights, variances } = risk;
  const isGamma = risk.kind === "gamma";
  const net = isGamma && frequencies.length > 1 ? ", net of the a priori classes" : "";
  const parameter = (name: string, estimate: number, note?: string, level?: number): ReportLine =>
    withOriginal({ section: "parameter", name, level, estimate, note });
  const byPoint = (name: string, values: readonly number[]): ReportLine[] =>
    values.map((value, index) => parameter(name, value, undefined, index + 1));
  return [
    { section: "setting", name: "family", estimate: family },
    parameter("mean", mean, "Claims a year."),
    parameter("variance", relativeVariance * mean ** 2, `Of the frequency between policyholders${net}.`),
    parameter(
      "relative variance",
      relativeVariance,
      variances ? "The mean of the classes' own variances." : "The variance over the squared mean.",
    ),
    parameter("shape", 1 / relativeVariance, "The inverse of the relative variance."),
    parameter(
      "points",
      frequencies.length,
      isGamma ? `A priori classes, each times ${variances ? "its own" : "the"} gamma.` : "Kinds of policyholder.",
    ),
    ...byPoint("frequency", frequencies),
    ...byPoint("weight", weights),
    ...byPoint(CLASS_VARIANCE, variances ?? []),
  ];
}

export function writeGammaRisk(risk: Risk, notes: readonly Note[]): Table {
  return writeReport("risk", [ORIGINAL], [...riskLines(risk, "gamma"), ...noteLines(notes)], risk.variances ? 2 : 1);
}

function fitNotes({ family, risk, test }: RiskFit, points: number | undefined): Note[] {
  const notes: Note[] = [];
  const found = risk.frequencies.length;
  if (family !== "poisson" && risk.relativeVariance === 0 && points !== 1) {
    notes.push(
      noteOf(
        "risk/no-spread",
        "The counts show no overdispersion: they vary no more than Poisson counts do. Every policyholder has the same frequency, so a scale will be flat.",
      ),
    );
  }
  if (points !== undefined && found < points) {
    notes.push(
      noteOf(
        "risk/fewer-points",
        `The best mixture has only ${counted(found, "point")}: more would not raise the likelihood.`,
        { points: found },
      ),
    );
  }
  if (test.pooled.length > 0) {
    const ranges = test.pooled.map(([from, to]) => `${from} to ${to}`);
    notes.push(
      noteOf(
        "risk/pooled",
        `Some counts have no policies, so the chi square pools these into one cell each: ${listed(ranges, "and")} claims.`,
        { ranges },
      ),
    );
  }
  if (test.degreesOfFreedom <= 0)
    notes.push(noteOf("risk/no-p-value", "The fit leaves no degrees of freedom, so there is no p value."));
  return notes;
}

export function writeFittedRisk(fit: RiskFit, points: number | undefined, notes: readonly Note[]): Table {
  const { statistic: chiSquare, degreesOfFreedom, pValue } = fit.test;
  return writeReport(
    "risk",
    [ORIGINAL],
    [
      ...riskLines(fit.risk, fit.family),
      statisticLine("policies", fit.policies, "Policies fitted."),
      statisticLine("loglik", fit.logLikelihood, "The log-likelihood, with every constant."),
      statisticLine("aic", 2 * (fit.parameters - fit.logLikelihood), "Lower is better."),
      statisticLine("chi square", chiSquare, "Observed against expected counts, in the likelihood-ratio form."),
      statisticLine("df", degreesOfFreedom, "The cells less the parameters."),
      statisticLine("p value", pValue, "Below 0.05, the counts speak against this law."),
      ...(fit.gradientBound === undefined
        ? []
        : [
            statisticLine(
              "gradient",
              fit.gradientBound,
              "No mixture, of any number of points, adds more than this to the log-likelihood.",
            ),
          ]),
      ...noteLines([...notes, ...fitNotes(fit, points)]),
    ],
  );
}
