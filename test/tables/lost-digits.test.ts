import { expect, test } from "vitest";
import { examplePolicies } from "../../src/formulas/examples.js";
import { BMS, CRED } from "../../src/formulas/index.js";
import { column } from "../result-tables.js";

// Expected values: the prices of the same model before it was rounded.
const [HEADERS, ...EXAMPLE] = examplePolicies().slice(0, 901);
const CLAIMS = HEADERS.indexOf("Claims");
const DATA = [
  [...HEADERS, "Sum"],
  ...EXAMPLE.map((cells, row) => [...cells, 20_000 + 997 * (row % 80) + 9_000 * cells[CLAIMS]]),
];
const PANEL = "claims=Claims; exposure=Exposure; id=Policy; period=Year; factors=Zone, Use";
const LEVELS = BMS.FIT(DATA, PANEL);
const WITH_SUM = BMS.FIT(DATA, `${PANEL}; numeric=Sum`);
const FIGURES = LEVELS[0].slice(3, -1);

const decimals = (count) => (value) => Number(value.toFixed(count));
const rounded = (model, round, columns = FIGURES) =>
  model.map((row) =>
    row.map((cell, at) => (typeof cell === "number" && columns.includes(model[0][at]) ? round(cell) : cell)),
  );
const typed = (model, name, level, header, value) =>
  model.map((row) =>
    row[0] !== "setting" && row[1] === name && row[2] === level ? row.with(model[0].indexOf(header), value) : row,
  );
const prices = (model, header = "Premium") => column(BMS.PREDICT(model, DATA), header);

function largestChange(model, original) {
  const before = prices(original);
  return Math.max(...prices(model).map((premium, row) => Math.abs(premium / before[row] - 1)));
}

test.each([
  ["Estimate", 4],
  ["Estimate", 2],
  ["Relativity", 4],
  ["Relativity", 3],
])("where only %s was cut to %d decimals, the other prices", (header, count) => {
  expect(largestChange(rounded(WITH_SUM, decimals(count), [header]), WITH_SUM)).toBeLessThan(1e-9);
});

test("where both were cut, the interval prices", () => {
  expect(largestChange(rounded(WITH_SUM, decimals(4), ["Estimate", "Relativity"]), WITH_SUM)).toBeLessThan(1e-9);
});

test.each([4, 6, 10])("with %d significant digits a tiny slope comes from its Estimate", (count) => {
  const model = rounded(WITH_SUM, (value) => Number(value.toPrecision(count)));
  expect(largestChange(model, WITH_SUM)).toBeLessThan(10 ** (1 - count) * 2);
});

test.each([
  ["as numbers", decimals(4)],
  ["as text", (value) => value.toFixed(4)],
  ["with one digit left", decimals(5)],
])("a slope on a sum insured that was rounded away is refused: %s", (_, round) => {
  for (const model of [WITH_SUM, CRED.FIT(DATA, `${PANEL}; numeric=Sum; model=static`)])
    expect(() => prices(rounded(model, round))).toThrow(/\(Sum\): .*rounded.*too few digits/);
});

test("levels with four decimals price without a word; with two they say how far off they may be", () => {
  expect(largestChange(rounded(LEVELS, decimals(4)), LEVELS)).toBeLessThan(1.5e-4);
  expect(new Set(prices(rounded(LEVELS, decimals(4)), "Note"))).toEqual(new Set([""]));
  const [, percent] = /may be off by ([\d.]+)%/.exec(prices(rounded(LEVELS, decimals(2)), "Note")[0]);
  expect(largestChange(rounded(LEVELS, decimals(2)), LEVELS)).toBeLessThan(percent / 100);
  expect(() => prices(rounded(LEVELS, decimals(1)))).toThrow(/too few digits/);
});

test("a curve on a sum insured, a shrunk factor and an interaction price with four decimals", () => {
  const model = BMS.FIT(DATA, `${PANEL}; smooth=Sum, Age; shrink=Zone; interactions=Zone*Use`);
  expect(largestChange(rounded(model, decimals(4)), model)).toBeLessThan(3e-4);
});

test("an intercept whose Relativity was rounded to 0 prices from its Estimate", () => {
  const inMillions = DATA.map((cells, row) => (row > 0 ? cells.with(HEADERS.indexOf("Exposure"), 1e6) : cells));
  const model = BMS.FIT(inMillions, PANEL);
  expect(BMS.GET(rounded(model, decimals(4)), "intercept", null, "Relativity")).toBe(0);
  expect(largestChange(rounded(model, decimals(4)), model)).toBeLessThan(1.5e-4);
});

test("overtyping takes effect, in a rounded table too, and even with the figure's own rounding", () => {
  const city = BMS.GET(LEVELS, "Zone", "City", "Relativity");
  for (const value of [2, 1, decimals(1)(city), decimals(2)(city) + 0.01]) {
    const wanted = typed(typed(LEVELS, "Zone", "City", "Estimate", ""), "Zone", "City", "Relativity", value);
    expect(largestChange(typed(LEVELS, "Zone", "City", "Relativity", value), wanted)).toBeLessThan(1e-12);
    const model = typed(rounded(LEVELS, decimals(4)), "Zone", "City", "Relativity", value);
    expect(largestChange(model, wanted)).toBeLessThan(1.5e-4);
  }
});

test("relativities rounded to two decimals on purpose take effect", () => {
  const tariff = rounded(LEVELS, decimals(2), ["Relativity"]);
  const alone = tariff.map((row) => (row[0] === "term" ? row.with(3, "") : row));
  expect(largestChange(tariff, alone)).toBe(0);
  expect(largestChange(tariff, LEVELS)).toBeGreaterThan(1e-3);
});

test("a tiny slope can be overtyped, with 0 too, and its two forms must agree in proportion", () => {
  const only = (value) => typed(typed(WITH_SUM, "Sum", "", "Relativity", ""), "Sum", "", "Estimate", value);
  for (const value of [0, 2e-5]) {
    expect(largestChange(typed(WITH_SUM, "Sum", "", "Estimate", value), only(value))).toBe(0);
    expect(largestChange(typed(WITH_SUM, "Sum", "", "Relativity", Math.exp(value)), only(value))).toBeLessThan(1e-9);
  }
  const mended = typed(rounded(WITH_SUM, decimals(4)), "Sum", "", "Estimate", BMS.GET(WITH_SUM, "Sum"));
  expect(largestChange(mended, WITH_SUM)).toBeLessThan(1.5e-4);
  const both = typed(typed(WITH_SUM, "Sum", "", "Estimate", 2e-5), "Sum", "", "Relativity", 1.00005);
  expect(() => prices(both)).toThrow(/do not agree/);
});

test("a rounded claim score keeps its levels, and still follows an overtyped delta", () => {
  const score = BMS.FIT(DATA, `${PANEL}; model=score-poisson; levels=9; jump=3; entry=2`);
  const saved = rounded(score, decimals(4));
  expect(largestChange(saved, score)).toBeLessThan(2e-4);
  const withDelta = (model) => typed(model, "delta", "", "Estimate", 0.5);
  expect(largestChange(withDelta(saved), withDelta(score))).toBeLessThan(1.5e-4);
});
