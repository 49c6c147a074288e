import { describe, expect, it } from "vitest";
import { BMS, CRED } from "../../src/formulas/index.js";
import { column } from "../result-tables.js";
import { expectWithin, mean, overtyped } from "./helpers.js";
import { constantRisk, fadingRisk, gammaCosts, jointEffects, lognormalCosts, SETTINGS, simulate } from "./simulate.js";

const fit = (name, { policies, costs }) =>
  /^(static|dynamic)$/.test(name)
    ? CRED.FIT(policies, `model=${name}; ${SETTINGS}`)
    : CRED.FIT(policies, `model=${name}; cost=Cost; ${SETTINGS}`, costs);

function variation(values) {
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value / centre - 1) ** 2)));
}

describe("CRED.REVELATION", () => {
  it.each([
    ["static", constantRisk(0.6)],
    ["dynamic", fadingRisk(0.6, 0.7)],
    ["cost-gamma", gammaCosts(1.8, 9)],
    ["cost-lognormal", lognormalCosts(0.2, 0.8)],
    ["pure-premium", jointEffects(0.2, 0.05, 0.1, 0.6)],
  ])("matches the spread of %s prices in a simulation", (name, policyholder) => {
    const data = simulate({ holders: 8000, years: 4, seed: 5 }, policyholder);
    const model = fit(name, data);
    const prices = BMS.PREDICT(model, data.policies, null, data.costs);
    const table = CRED.REVELATION(model, data.policies, [[0, 1, 3]]);
    for (const figure of ["Coefficient", "Premium"]) {
      const values = column(prices, figure);
      const simulated = [0, 1, 3].map((years) => variation(values.filter((_, row) => row % 4 === years)));
      expectWithin(column(table, figure).slice(0, 3), simulated, 0.015);
    }
  });

  const small = simulate({ holders: 300, seed: 4 }, jointEffects(0.4, 0.1, 0.3, 0.5));
  const coefficients = (model, years) => column(CRED.REVELATION(model, small.policies, years), "Coefficient");

  it.each([
    ["static", "variance by policyholder", 0.576, 0.759],
    ["cost-gamma", "delta", 3.62, 0.786],
    ["cost-lognormal", "between", 0.172, 0.433],
  ])("has the limit of Pinquet (1997) for %s", (name, row, value, limit) => {
    const [afterLong, inLimit] = coefficients(overtyped(fit(name, small), row, value), 1000);
    expectWithin(inLimit, limit, 0.0005);
    expectWithin(afterLong, limit - 0.005, 0.005);
  });

  it("brings the pure-premium coefficient near its limit after a long history", () => {
    const [afterLong, inLimit] = coefficients(fit("pure-premium", small), 1000);
    expectWithin(afterLong, inLimit - 0.005, 0.005);
  });

  it("gives dynamic the standard deviation of CRED.SD", () => {
    const { policies } = simulate({ holders: 300 }, fadingRisk(1, 0.7));
    const model = CRED.FIT(policies, "claims=Claims; id=Policy; period=Year; correlogram=ar1");
    const rho = [[1, 2, 3, 4].map((lag) => BMS.GET(model, "rho used", lag))];
    const premiums = (years) => [Array(years).fill(BMS.GET(model, "intercept", null, "Relativity"))];
    const expected = [7, 300].map((years) => CRED.SD(premiums(years), BMS.GET(model, "variance by period"), rho));
    expectWithin(coefficients(model, 7), expected, 1e-6);
  });

  it("gives 0 where there is no variance to reveal", () => {
    expect(coefficients(overtyped(fit("static", small), "variance by policyholder", -0.1), 5)).toEqual([0, 0]);
  });

  it("says so where delta is not above 2", () => {
    const table = CRED.REVELATION(overtyped(fit("cost-gamma", small), "delta", 1.5), small.policies, 5);
    expect(table[2]).toEqual(["Limit", "", "", expect.stringMatching(/delta is 1.5, not above 2/)]);
  });

  it("refuses other models, and years that are not whole", () => {
    expect(() => coefficients(BMS.FIT(small.policies, SETTINGS), 1)).toThrow(/this is a poisson model/);
    expect(() => coefficients(fit("static", small), -1)).toThrow(/years: -1/);
  });
});
