// Tables as a released version wrote them. Never regenerate this file: a new format gets a new one.
import { expect, test } from "vitest";
import { BMS } from "../../src/formulas/index.js";
import { expectWithin } from "../credibility/helpers.js";
import { column } from "../result-tables.js";
import models from "./credibility-1.json";

const POLICIES = [
  ["Policy", "Year", "Exposure", "Claims", "Zone"],
  ["x", 1, 1, 2, "a"],
  ["x", 2, 0.5, 0, "a"],
  ["x", 4, 1, 1, "b"],
  ["x", 7, 0.75, "?", "b"],
];
const COSTS = [
  ["Policy", "Year", "Cost"],
  ["x", 1, 400],
  ["x", 1, 5200],
  ["x", 4, 1800],
];

// Worked out in R from the tables' estimates, with the papers' formulas: solve() for the credibilities and the
// Yule-Walker equations, the posterior means for cost, and a double sum for the pure premium.
const PREMIUMS = {
  static: [0.409, 0.390769139, 1.245303776, 0.8839871613],
  dynamic: [0.409, 0.3693681506, 0.8968922913, 0.6000473897],
  "cost-gamma": [1862.045649, 2458.24529, 2658.136352, 2451.179167],
  "cost-lognormal": [1730.664217, 1806.647406, 2107.004054, 2154.276804],
  "pure-premium": [648.4236413, 550.0735841, 2474.938272, 1790.801229],
  "pure-premium, repaired": [401.4954529, 222.5905869, 1080.360732, 786.3827279],
};

test("every stored credibility model has its prices", () => {
  expect(Object.keys(PREMIUMS)).toEqual(Object.keys(models));
});

test.each(Object.entries(PREMIUMS))("%s of model format 1 gives its prices", (name, premiums) => {
  // Old builds of Excel pass a blank as 0.
  for (const table of [models[name], models[name].map((row) => row.map((cell) => (cell === "" ? 0 : cell)))]) {
    const prices = column(BMS.PREDICT(table, POLICIES, null, COSTS), "Premium");
    expectWithin(
      prices.map((price, row) => price / premiums[row]),
      [1, 1, 1, 1],
      1e-9,
    );
  }
});
