import { expect, it } from "vitest";
import { BMS } from "../../src/formulas/index.js";
import { didYouMean, suggestion } from "../../src/tables/wording.js";

const HEADERS = ["PolicyID", "Zone", "Région", "Earned exposure", "ClaimNb", "Mileage", "Use", "A"];

it.each([
  ["Zoen", "Zone"],
  ["zones", "Zone"],
  ["region", "Région"],
  ["claim_nb", "ClaimNb"],
  ["Claims", "ClaimNb"],
  ["expo", "Earned exposure"],
  ["id", "PolicyID"],
  ["Vehicle use", "Use"],
])("%s is likely meant as %s", (given, meant) => expect(suggestion(given, HEADERS)).toBe(` Did you mean "${meant}"?`));

it.each(["Year", "Age", "B", "Premium", "?"])("%s is like no header", (given) =>
  expect(suggestion(given, HEADERS)).toBe(""),
);

it("lists the names where none is likely", () => {
  expect(didYouMean("Year", ["Zone", "Use"])).toBe(' Choose from "Zone" and "Use".');
  expect(() => BMS.FIT([["n"], [1]], "claims=n; model=gamma")).toThrow(/"gamma" is not known\. Choose poisson, /);
});
