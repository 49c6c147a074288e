import { expect, test } from "vitest";
import { chiSquareTail, gammaCdf, gammaTail, normalCdf } from "../../src/engine/numerics/distributions.js";
import { Z_95 } from "../../src/tables/model/tariff-lines.js";

// R 4: pgamma(x, shape), and the same with lower.tail = FALSE.
test.each([
  [0.001, 0.01, 0.938570652526129, 0.061429347473871],
  [0.5, 0.2, 0.878774833036204, 0.121225166963796],
  [3, 2.5, 0.693781081586722, 0.306218918413278],
  [60, 4, 1, 3.31530253986453e-22],
  [1010, 1000, 0.627678944736995, 0.372321055263005],
  [800, 1000, 5.50141977617923e-12, 0.999999999994499],
  [1001500, 1000000, 0.933138895764102, 0.0668611042358978],
  [1e-8, 3, 1.66666665416667e-25, 1],
  [100000200000, 100000000000, 0.736455578143912, 0.263544421856088],
])("both sides of a gamma at %d with shape %d have ten digits", (x, shape, below, above) => {
  expect(gammaCdf(x, shape) / below).toBeCloseTo(1, 10);
  expect(gammaTail(x, shape) / above).toBeCloseTo(1, 10);
});

test("a chi square with two degrees of freedom is exponential", () => {
  for (const statistic of [0, 0.3, 5, 700])
    expect(chiSquareTail(statistic, 2) * Math.exp(statistic / 2)).toBeCloseTo(1, 12);
});

test("the normal law has its tabulated 97.5% point", () => {
  expect(normalCdf(Z_95)).toBeCloseTo(0.975, 15);
  expect(normalCdf(-1.959963984540054)).toBeCloseTo(0.025, 14);
});
