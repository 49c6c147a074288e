import { describe, expect, test } from "vitest";
import { recommendModel, summariseSearch } from "../../src/formulas/guidance/index.js";

const compared = (scores) => [
  ["Model", "Holdout loglik", "Note"],
  ...Object.entries(scores).map(([model, score]) =>
    typeof score === "string" ? [model, "", score] : [model, score, ""],
  ),
];

describe("the recommendation", () => {
  test("is the best model where it is clearly best, and says what history adds", () => {
    const { model, reason } = recommendModel(compared({ poisson: -130, nb2: -120, mvnb: -110, "hf-mvnb": -100 }));
    expect(model).toBe("hf-mvnb");
    expect(reason).toMatch(/best\. Claims history matters here: it is 20 points of log-likelihood ahead/);
  });

  test("is the simplest of those that are about as good", () => {
    const { model, reason } = recommendModel(compared({ "hf-mvnb": -100, nb2: -101.5, poisson: -102.5 }));
    expect(model).toBe("nb2");
    expect(reason).toMatch(/simpler\. Claims history added too little/);
  });

  test("passes over a model that failed, and keeps its reason", () => {
    const { model, scores } = recommendModel(compared({ poisson: "It did not converge.", nb1: -5 }));
    expect([model, scores[0]]).toEqual(["nb1", { model: "poisson", behind: undefined, note: "It did not converge." }]);
  });

  test("is none if all failed", () => {
    expect(recommendModel(compared({ poisson: "No claims." }))).toMatchObject({
      reason: "No model could be fitted. No claims.",
    });
  });
});

test("a search is summed up by its best entry for each square, and its shortest near-best scale", () => {
  const summary = summariseSearch([
    ["Levels", "Jump", "Entry", "Delta", "Log-likelihood"],
    [9, 2, 3, 0.1, -100],
    [9, 2, 4, 0.1, -100.5],
    [6, 2, 1, 0.2, -101.5],
    [3, 1, 1, 0.3, -110],
  ]);
  expect(summary.grid.map(({ levels, entry, behind }) => [levels, entry, behind])).toEqual([
    [9, 3, 0],
    [6, 1, -1.5],
    [3, 1, -10],
  ]);
  expect(summary).toMatchObject({ searched: 4, nearBest: 3, simplest: { levels: 6 } });
});
