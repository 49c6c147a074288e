import { expect, test } from "vitest";
import { BMS } from "../../src/formulas/index.js";
import { column, notesOf } from "../result-tables.js";

// Expected values: by hand. With one factor, a Poisson premium is its level's mean.
const data = [
  ["n", "A"],
  [1, "x"],
  [3, "x"],
  [6, "y"],
  [0, "z"],
];
const model = BMS.FIT(data, "claims=n; factors=A");
const premiumOf = (table, level) => BMS.PRICE(table, [["A"]], [[level]]);

function overtype(table, name, level, changes) {
  const isRow = (row) => row[0] !== "setting" && row[1] === name && row[2] === level;
  return table.map((row) => (isRow(row) ? row.map((cell, at) => changes[table[0][at]] ?? cell) : row));
}

test("an overtyped Estimate or Relativity takes effect, on a base level too", () => {
  expect(premiumOf(overtype(model, "A", "y", { Relativity: 2 }), "y")).toBeCloseTo(4, 9);
  expect(premiumOf(overtype(model, "A", "y", { Estimate: 0 }), "y")).toBeCloseTo(2, 9);
  expect(premiumOf(overtype(model, "A", "x", { Relativity: 0.5 }), "x")).toBeCloseTo(1, 9);
  expect(premiumOf(overtype(model, "A", "y", { Relativity: 3.0001 }), "y")).toBeCloseTo(6.0002, 9);
});

test("if both were overtyped they must agree, or one must be cleared", () => {
  expect(() => premiumOf(overtype(model, "A", "y", { Estimate: 0, Relativity: 2 }), "y")).toThrow(/A y.*do not agree/);
  expect(premiumOf(overtype(model, "A", "y", { Estimate: Math.log(2), Relativity: 2 }), "y")).toBeCloseTo(4, 9);
  expect(premiumOf(overtype(model, "A", "y", { Estimate: "", Relativity: 2 }), "y")).toBeCloseTo(4, 9);
});

test("a level with no claims is priced only once its relativity is overtyped", () => {
  expect(notesOf(model)).toMatch(/no claims.*A z/);
  expect(() => premiumOf(model, "z")).toThrow(/saw no claims at level "z"/);
  expect(premiumOf(overtype(model, "A", "z", { Relativity: 0.25 }), "z")).toBeCloseTo(0.5, 9);
});

test.each([
  ["null", null],
  ["0, as on old builds of Excel", 0],
])("a table whose blanks arrive as %s prices the same", (_, blank) => {
  const pasted = [...model, model[0].map(() => "")].map((row) => row.map((cell) => (cell === "" ? blank : cell)));
  expect(premiumOf(pasted, "y")).toBeCloseTo(6, 9);
  expect(() => premiumOf(pasted, "z")).toThrow(/saw no claims/);
  expect(premiumOf(overtype(pasted, "A", "z", { Relativity: 0.25 }), "z")).toBeCloseTo(0.5, 9);
});

test("a table cut to 15 digits, or saved as text, prices the same", () => {
  const asText = model.map((row) => row.map((cell) => (typeof cell === "number" ? cell.toPrecision(15) : cell)));
  expect(premiumOf(asText, "y")).toBeCloseTo(6, 9);
});

test("a table that lacks rows, or comes from a later format, is refused", () => {
  expect(() =>
    premiumOf(
      model.filter((row) => row[1] !== "intercept"),
      "y",
    ),
  ).toThrow(/no term row for "intercept"/);
  expect(() =>
    premiumOf(
      model.filter((row) => row[1] !== "factors"),
      "y",
    ),
  ).toThrow(/not among the model's rating columns/);
  expect(() => premiumOf(model.with(1, model[1].with(3, 99)), "y")).toThrow(/later release/);
  expect(() => premiumOf(model.slice(1), "y")).toThrow(/not a model table/);
});

test("a claim score follows an overtyped delta, except at a level that was overtyped itself", () => {
  const score = BMS.MODEL("model=score-poisson; levels=3; jump=1; entry=1; delta=0.1; lambda=0.1");
  const changed = overtype(overtype(score, "delta", "", { Estimate: 0.5 }), "relativity", 3, { Relativity: 4 });
  const history = [
    ["id", "period", "claims"],
    [1, 1, 1],
    [1, 2, 1],
    [1, 3, "?"],
  ];
  expect(column(BMS.PREDICT(changed, history), "Coefficient")).toEqual([1, 1.5, 4]);
});

test("BMS.GET keeps a user's column apart from a parameter, and needs a setting qualified", () => {
  const both = BMS.FIT(
    [
      ["n", "TAU"],
      [0, 0],
      [5, 0],
      [1, 1],
      [9, 1],
    ],
    "model=nb2; claims=n; numeric=TAU",
  );
  expect(() => BMS.GET(both, "tau")).toThrow(/term:TAU or parameter:tau/);
  expect(BMS.GET(both, "term:tau")).toBeCloseTo(Math.log(2), 7);
  expect(BMS.GET(both, "setting:claims")).toBe("n");
  expect(() => BMS.GET(both, "claims")).toThrow(/setting:claims/);
  expect(() => BMS.GET(model, "A")).toThrow(/several levels.*x, y or z/);
});

test("an aliased column is dropped with a note, and one that sets claimless rows apart is flagged", () => {
  const rows = [
    ["n", "x", "twice", "flag"],
    [1, 0, 0, 0],
    [2, 1, 2, 0],
    [4, 2, 4, 0],
    [0, 1, 2, 1],
  ];
  const fit = BMS.FIT(rows, "claims=n; numeric=x, twice, flag");
  expect(notesOf(fit)).toMatch(/Aliased.*twice.*do not bound the estimate of flag/);
  expect(BMS.GET(fit, "x")).toBeCloseTo(Math.log(2), 7);
  expect(column(BMS.PREDICT(fit, rows), "Note")).toEqual(["", "", "", expect.stringMatching(/near 0/)]);
});

test("names with commas, colons and quotes survive in a stored model", () => {
  const rows = [
    ["n", 'Zone, "new"', "a:b"],
    [1, "p;q", 1],
    [3, "r:s", 1],
    [2, "p;q", 2],
    [6, "r:s", 2],
  ];
  const fit = BMS.FIT(rows, [
    ["claims", "n", ""],
    ["factors", 'Zone, "new"', "a:b"],
    ["base", '"a:b":2', ""],
  ]);
  expect(BMS.GET(fit, "a:b", 1, "Relativity")).toBeCloseTo(0.5, 9);
  expect(column(BMS.PREDICT(fit, rows), "Premium")).toEqual([1, 3, 2, 6].map((n) => expect.closeTo(n, 8)));
});
