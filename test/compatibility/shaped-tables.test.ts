// Tables of format 2. Never regenerate their file: a new format gets a new one.
import { expect, test } from "vitest";
import { BMS } from "../../src/formulas/index.js";
import { column } from "../result-tables.js";
import stored from "./counts-2.json";

const relativity = (name, level) =>
  stored.model.find((row) => row[0] === "term" && row[1] === name && row[2] === level)[5];
const parameter = (name) => stored.model.find((row) => row[0] === "parameter" && row[1] === name)[3];

test("a model of format 2 gives its prices", () => {
  const rows = [
    ["Policy", "Year", "Claims", "Age", "Value", "Zone", "Use"],
    [1, 1, 2, 30, 1_000, "D", "Business"],
    [1, 2, "?", 75, 1e6, "New", "Private"],
  ];
  // By hand, from the table's rows: the product of the relativities, and then MVNB's coefficient.
  const bands = stored.model.filter((row) => row[0] === "term" && row[1] === "Value");
  const first =
    relativity("intercept", "") *
    relativity("Age", 30) *
    bands[0][5] *
    relativity("Zone", "D") *
    1.25 *
    relativity("Use*Age", "Business * 30");
  const second =
    relativity("intercept", "") * relativity("Age", 70) * bands.at(-1)[5] * relativity("Use*Age", "Private * 70");
  const kappa = parameter("kappa") * (first / parameter("portfolio frequency")) ** parameter("kappa slope");
  const expected = [first, (second * (kappa + 2)) / (kappa + first)];
  expect(column(BMS.PREDICT(stored.model, rows), "Premium")).toEqual(
    expected.map((premium) => expect.closeTo(premium, 12)),
  );
});
