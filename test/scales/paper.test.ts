import { describe, expect, test } from "vitest";
import { BMS, CLAIMS, expectNear, PAPER_RISK, POLICIES } from "./helpers.js";

describe("Denuit and Dhaene (2000), Table 2.1", () => {
  // Column C prints 102,435 for 102,433. Column D's printed parameters are not the maximum, though its chi square is.
  test.each([
    ["poisson", null, [102026, 9544, 446, 14, 0, 0, 0], 365.67, 5, 0],
    ["npmle", null, [102435, 8805, 712, 68, 10, 2, 0], 1.25, 1, 0.26],
    ["npmle", 2, [102433, 8811, 703, 76, 8, 1, 0], 3.78, 3, 0.29],
    ["gamma", null, [102442, 8774, 746, 63, 5, 0, 0], 8.18, 4, 0.09],
  ])("%s with %s points", (family, points, expected, chiSquare, df, pValue) => {
    const risk = BMS.RISK(CLAIMS, POLICIES, family, points);
    const table = BMS.GOF(risk, CLAIMS, POLICIES);
    expect(table[0]).toEqual(["Claims", "Observed", "Expected"]);
    expect(table.at(-1).slice(0, 2)).toEqual(["6+", 0]);
    expectNear(
      table.slice(1).map((row) => row[2]),
      expected,
      0.6,
    );
    expectNear(
      ["chi square", "df", "p value"].map((name) => BMS.GET(risk, name)),
      [chiSquare, df, pValue],
      0.0051,
    );
  });

  test("the three points of the NPMLE, one of them at 0", () => {
    const risk = BMS.RISK(CLAIMS, POLICIES, "npmle");
    const points = [1, 2, 3].flatMap((level) => [BMS.GET(risk, "frequency", level), BMS.GET(risk, "weight", level)]);
    expectNear(points, [0, 0.34, 0.132, 0.651, 0.829, 0.009], 0.001);
  });
});

describe("Denuit and Dhaene (2000), Table 4.1", () => {
  const scale = BMS.SCALE(6, "top", 1, 0);
  // The print has 150.1 for 150.6, and 85.1 for 84.1.
  test.each([
    ["", [77.2, 105.2, 118.3, 136.0, 158.8, 187.1], { c: 0 }],
    ["eta=75%", [80.4, 103.9, 115.2, 130.5, 150.6, 176.2], { c: 1.018 }],
    ["eta=50%", [84.1, 102.8, 111.9, 124.3, 141.1, 162.8], { c: 2.465 }],
    ["eta=25%", [88.8, 101.7, 108.0, 116.8, 128.8, 144.8], { c: 5.108 }],
    ["shape=linear", [77.3, 98.5, 119.7, 140.9, 162.0, 183.2], { a: 0.0721, b: 0.0198 }],
    ["shape=linear; eta=75%", [80.3, 98.7, 117.0, 135.4, 153.7, 172.0], { a: 0.075, b: 0.0171 }],
    ["shape=linear; eta=50%", [84.0, 98.9, 113.9, 128.9, 143.8, 158.8], { a: 0.0784, b: 0.014 }],
    ["shape=linear; eta=25%", [88.7, 99.2, 109.8, 120.4, 131.0, 141.5], { a: 0.0828, b: 0.0099 }],
  ])("%j", (settings, percents, parameters) => {
    expectNear(
      BMS.RELATIVITIES(scale, PAPER_RISK, settings),
      percents.map((percent) => percent / 100),
      0.0006,
    );
    const design = BMS.DESIGN(scale, PAPER_RISK, settings);
    for (const [name, value] of Object.entries(parameters))
      expectNear(BMS.GET(design, name), value, name === "c" ? 6e-4 : 6e-5);
  });

  test("the scale is stationary after five years (section 3.5)", () => {
    expectNear(BMS.DISTRIBUTION(scale, PAPER_RISK, 5, 5), BMS.DISTRIBUTION(scale, PAPER_RISK), 1e-13);
  });
});

test("Denuit, Marechal, Pitrebois and Walhin (2007), pages 178 to 188: the -1/+2 scale", () => {
  const scale = BMS.SCALE(6, 2, 1, 0);
  expectNear(BMS.DISTRIBUTION(scale, 0.1), [0.782901, 0.082338, 0.090998, 0.022278, 0.016387, 0.005097], 1e-6);
  expectNear(BMS.TRANSITION(scale, 0.1, 5)[5], [0.606531, 0.063789, 0.070498, 0.199219, 0.031833, 0.028131], 1e-6);
  expectNear(
    BMS.RELATIVITIES(scale, BMS.GAMMA(0.1474, 1.124859393)),
    [0.624, 1.302, 1.429, 2.077, 2.414, 3.091],
    0.001,
  );
});
