import { expect, it } from "vitest";
import { Batcher } from "../../src/worker/batcher.js";
import { services } from "../../src/worker/formula-services.js";

const table = (estimate) => [
  ["Section", "Name", "Level", "Estimate"],
  ["format", "model", null, 1],
  ["parameter", "a", null, estimate],
];

function recordingBatcher() {
  const batches = [];
  const batcher = new Batcher(async (calls) => {
    batches.push(structuredClone(calls));
    return services.formulas(batches.at(-1));
  });
  return { batcher, batches };
}

it("sends a recalculation as one message, with each distinct range once", async () => {
  const { batcher, batches } = recordingBatcher();
  const estimates = [1, 2, 1, 2, 1];
  const results = await Promise.all(estimates.map((estimate) => batcher.call("BMS.GET", [table(estimate), "a"])));
  expect(results).toEqual(estimates);
  expect(batches).toHaveLength(1);
  expect(new Set(batches[0].map(([, args]) => args[0])).size).toBe(2);
});

it("lets one call fail alone", async () => {
  const { batcher } = recordingBatcher();
  const results = await Promise.allSettled(["a", "b"].map((name) => batcher.call("BMS.GET", [table(3), name])));
  expect(results).toMatchObject([{ value: 3 }, { reason: { name: "InputError" } }]);
});

it("sends an error cell as its text, which cloning would lose", async () => {
  const { batcher, batches } = recordingBatcher();
  await Promise.allSettled([batcher.call("BMS.GET", [table(Object.assign(new Error(), { code: "#N/A" })), "a"])]);
  expect(batches[0][0][1][0][2][3]).toBe("#N/A");
});
