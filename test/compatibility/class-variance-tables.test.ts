// A table as its first version wrote it. Never regenerate this file: a new format gets a new one.
import { test } from "vitest";
import { BMS, expectNear, overtyped, weighted } from "../scales/helpers.js";
import risk from "./risk-2.json";

test.each([
  ["as stored", risk, [1.2, 0.6, 0.25]],
  ["with a class variance overtyped", overtyped(risk, "class variance", 2, 2), [1.2, 2, 0.25]],
])("a gamma of risk format 2, %s, gives the shares of its classes", (_, table, variances) => {
  // The negative binomial chance of so many clean years, from which the -1/top scale's shares follow.
  const clean = (years) =>
    weighted(
      [0.6, 0.3, 0.1],
      [0.1, 0.3, 0.5].map((frequency, at) => (1 + years * frequency * variances[at]) ** (-1 / variances[at])),
    );
  const shares = [0, 1, 2, 3, 4, 5].map((level) => clean(5 - level) - (level === 0 ? 0 : clean(6 - level)));
  expectNear(BMS.DISTRIBUTION(BMS.SCALE(6, "top", 1, 0), table), shares, 1e-12);
});
