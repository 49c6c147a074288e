// Tables as a released version wrote them. Never regenerate this file: a new format gets a new one.
import { expect, test } from "vitest";
import { BMS } from "../../src/formulas/index.js";
import { awkwardPortfolio } from "../counts/awkward-portfolio.js";
import { estimatesOf, plainRows, policyholdersOf } from "../counts/plain-models.js";
import { column } from "../result-tables.js";
import stored from "./counts-1.json";

const { banded, ...models } = stored.models;

// Expected prices: the row-by-row formulas of plain-models.ts, at the stored estimates.
test.each(Object.entries(models))("a %s model of format 1 gives its prices", (name, model) => {
  const setting = (wanted) => model.find((row) => row[0] === "setting" && row[1] === wanted)?.[3];
  const options = {
    usesPast: Boolean(setting("past")),
    shape: setting("shape"),
    rescales: setting("past scale") === "lambda",
  };
  const expected = plainRows(name, policyholdersOf(stored.rows), estimatesOf(model), options);
  expect(column(BMS.PREDICT(model, stored.rows), "Premium")).toEqual(
    expected.map(({ premium }) => expect.closeTo(premium, 12)),
  );
});

test("a banded tariff with an offset, of format 1, gives its prices", () => {
  // By hand: the bands' rates are 1, 1.5 and 4, and a blank's is 5.
  const rows = [
    ["Age", "e", "o"],
    [24, 1, 1],
    [25, 2, 1],
    [50, 1, 3],
    ["", 1, 1],
  ];
  expect(column(BMS.PREDICT(banded, rows), "Premium")).toEqual(
    [1, 3, 12, 5].map((premium) => expect.closeTo(premium, 9)),
  );
});

test("a fit still writes every column and named row of format 1", () => {
  for (const [name, model] of Object.entries(models)) {
    const settings = model.filter(([section]) => section === "setting").map(([, setting, , value]) => [setting, value]);
    const fresh = BMS.FIT(awkwardPortfolio(300), settings);
    expect(fresh[0]).toEqual(model[0]);
    const named = model.filter(([section]) => section !== "note").map((row) => row.slice(0, 3));
    expect(
      fresh.map((row) => row.slice(0, 3)),
      name,
    ).toEqual(expect.arrayContaining(named));
  }
});
