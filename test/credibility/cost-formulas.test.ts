import { describe, expect, it } from "vitest";
import { CRED } from "../../src/formulas/index.js";
import { column } from "../result-tables.js";
import { expectWithin, numbersOf } from "./helpers.js";

// Pinquet (1997), section 3.2: vnn, vcn, vcc and within.
const EFFECTS = [0.4416, 0.01314, 0.16624, 0.861];
const PREMIUMS = [0.05, 0.1, 0.2, 0.5, 1, 2];
const across = (claims, residual, which) =>
  PREMIUMS.map((premium) => 100 * CRED.PUREPREMIUM(premium, claims, residual, ...EFFECTS)[0][which]);
const bonuses = (coefficients) => coefficients.map((coefficient) => 100 - coefficient);

describe("the tables of Pinquet (1997), which were simulated, within 0.002", () => {
  it("Table 3: the frequency bonus under gamma and log-normal risk", () => {
    const gamma = PREMIUMS.map((premium) => 100 * CRED.FACTOR(0, premium, 0.555));
    expectWithin(bonuses(gamma), [2.7, 5.3, 10, 21.7, 35.7, 52.6], 0.2);
    expectWithin(bonuses(across(0, 0, 0)), [2.6, 5.1, 9.4, 19.3, 30.3, 43.6], 0.2);
  });

  it("Table 4: the bonuses for cost and pure premium", () => {
    expectWithin(bonuses(across(0, 0, 1)), [0.1, 0.1, 0.2, 0.5, 0.9, 1.5], 0.2);
    expectWithin(bonuses(across(0, 0, 2)), [2.7, 5.3, 9.7, 19.9, 31.2, 44.7], 0.2);
  });

  it.each([
    ["frequency", -1, [147.4, 142.1, 133.1, 113.9, 94.5, 73.4]],
    ["frequency", -0.5, [148.4, 143, 133.8, 114.5, 95, 73.7]],
    ["frequency", 0, [149.3, 143.7, 134.6, 115, 95.3, 74]],
    ["frequency", 0.5, [150.1, 144.6, 135.3, 115.6, 95.7, 74.3]],
    ["frequency", 1, [151, 145.6, 136, 116.1, 96.2, 74.6]],
    ["cost", -1, [84.8, 84.7, 84.6, 84.3, 84, 83.5]],
    ["cost", -0.5, [92, 91.9, 91.7, 91.4, 91, 90.5]],
    ["cost", 0, [99.7, 99.6, 99.5, 99.1, 98.7, 98.1]],
    ["cost", 0.5, [108.1, 108, 107.8, 107.5, 107, 106.4]],
    ["cost", 1, [117.1, 117, 116.9, 116.5, 116, 115.4]],
    ["pure premium", -1, [124.6, 120, 112.2, 95.6, 78.9, 60.9]],
    ["pure premium", -0.5, [136.1, 131, 122.3, 104.2, 86, 66.3]],
    ["pure premium", 0, [148.4, 142.7, 133.3, 113.5, 93.5, 72.2]],
    ["pure premium", 0.5, [161.8, 155.7, 145.4, 123.7, 101.9, 78.5]],
    ["pure premium", 1, [176.6, 170, 158.4, 134.7, 111, 85.4]],
  ])("Table 5: %s after one claim of residual %d", (risk, residual, printed) => {
    expectWithin(across(1, residual, ["frequency", "cost", "pure premium"].indexOf(risk)), printed, 0.2);
  });
});

/** Equation (4) as it stands, summed over a fine grid of both standard normal variables. */
function byDoubleSum(premium, claims, residual, vnn, vcn, vcc, within) {
  const sums = [0, 0, 0, 0];
  const logLikelihood = (n, c) =>
    -premium * Math.exp(n - vnn / 2) + claims * n - (claims * c * c - 2 * c * residual) / (2 * within);
  for (let first = -9; first < 11; first += 0.04) {
    for (let second = -9; second < 11; second += 0.1) {
      const n = Math.sqrt(vnn) * first;
      const c = (vcn / Math.sqrt(vnn)) * first + Math.sqrt(vcc - vcn ** 2 / vnn) * second;
      const weight = Math.exp(logLikelihood(n, c) - (first ** 2 + second ** 2) / 2);
      [0, n - vnn / 2, c - vcc / 2, n + c - (vnn + vcc) / 2 - vcn].forEach((g, k) => (sums[k] += weight * Math.exp(g)));
    }
  }
  return sums.slice(1).map((value) => value / sums[0]);
}

describe("CRED.PUREPREMIUM", () => {
  it.each([
    [0.1, 1, 0.5, ...EFFECTS],
    [20, 150, -30, 0.8, -0.2, 0.3, 1.5],
    [300, 0, 0, 1.4, -0.58, 0.31, 2.2],
    [0.001, 2, 6, 5, 1, 2, 0.5],
    [0.5, 3, 1, 1, 0.5, 0.25, 1],
  ])("equals the double integral for premium %d and %d claims", (...args) => {
    const expected = byDoubleSum(...args);
    const ratios = numbersOf(CRED.PUREPREMIUM(...args)).map((value, index) => value / expected[index]);
    expectWithin(ratios, [1, 1, 1], 1e-9);
  });

  it("is the product of the other two coefficients when vcn is 0", () => {
    const [[frequency, cost, pure]] = CRED.PUREPREMIUM(0.7, 2, 1.3, 0.44, 0, 0.17, 0.86);
    expect(pure).toBeCloseTo(frequency * cost, 12);
    expect(cost).toBeCloseTo(CRED.COST.LOGNORMAL([[1, 0.3]], 0.17, 0.86), 12);
  });

  it("leaves a coefficient at 1 where its effect does not vary", () => {
    expectWithin(CRED.PUREPREMIUM(0.1, 1, 2, 0, 0, 0, 0.86), [1, 1, 1], 1e-14);
  });

  it.each([
    [[0.1, 1, 0, 0.44, 0.9, 0.16, 0.86], /vcn.*covariance/],
    [[0.1, 1, 0, -0.44, 0, 0.16, 0.86], /vnn \(a variance\)/],
    [[-0.1, 1, 0, ...EFFECTS], /premium: -0.1/],
    [[0, 1, 0, ...EFFECTS], /uninsured/],
    [[0.1, 0, 1, ...EFFECTS], /residual.*no claims/],
    [[0.1, 1, 25000, ...EFFECTS], /log scale/],
  ])("refuses bad input %#", (args, message) => {
    expect(() => CRED.PUREPREMIUM(...args)).toThrow(message);
  });
});

describe("the cost coefficients", () => {
  it("give the examples of sections 2.6.2 and 2.7.2", () => {
    expectWithin([CRED.COST.GAMMA(0.5, 1.45), CRED.COST.GAMMA(2, 1.45)], [0.796, 1.408], 0.0006);
    const lognormal = [0.5, 2].map((ratio) => CRED.COST.LOGNORMAL(Math.log(ratio), 0.172, 0.855));
    expectWithin(lognormal, [0.878, 1.107], 0.0006);
  });

  it("take a blank as no claim, and refuse a cost of zero", () => {
    expect(CRED.COST.GAMMA([[3, null]], 1)).toBe(2);
    expect(CRED.COST.LOGNORMAL(null, 0.2, 1)).toBe(1);
    expect(() => CRED.COST.GAMMA([[3, 0]], 1)).toThrow(/ratios, column 2: 0/);
  });
});

describe("CRED.BUHLMANN", () => {
  it("allows for missing periods and a risk never observed", () => {
    // By hand: within = (2 + 8) / 3, between = (30 - 10 / 3) / (5 - 13 / 5) = 100 / 9, so that k = 0.3.
    const table = CRED.BUHLMANN([
      [1, 3, null],
      [5, 7, 9],
      [null, null, null],
    ]);
    const [first, second] = [2 / 2.3, 3 / 3.3];
    const collective = (2 * first + 7 * second) / (first + second);
    expect(column(table, "Mean")).toEqual([2, 7, ""]);
    expectWithin(column(table, "Credibility"), [first, second, 0], 1e-14);
    const premiums = [2 * first + (1 - first) * collective, 7 * second + (1 - second) * collective, collective];
    expectWithin(column(table, "Premium"), premiums, 1e-13);
  });

  it("gives all the weighted mean where risks do not differ", () => {
    const table = CRED.BUHLMANN(
      [
        [1, 9],
        [2, 8],
      ],
      [
        [1, 1],
        [1, 2],
      ],
    );
    expectWithin(column(table, "Premium"), [5.6, 5.6], 1e-14);
  });

  it("refuses unequal shapes and a single risk", () => {
    expect(() =>
      CRED.BUHLMANN(
        [
          [1, 2],
          [3, 4],
        ],
        [[1, 2]],
      ),
    ).toThrow(/weights.*1 row/);
    expect(() => CRED.BUHLMANN([[1, 2]])).toThrow(/two risks/);
  });
});
