import { expect, test } from "vitest";
import { relativityGroups, weightiest } from "../../src/formulas/guidance/relativities.js";
import { BMS } from "../../src/formulas/index.js";

// Claims are set at their means: Use triples them, Age doubles them over its range, and one cell of Zone by Make is dear.
const rows = Array.from({ length: 4000 }, (_, row) => {
  const [zone, make, use, age] = [
    row % 20,
    Math.floor(row / 20) % 10,
    Math.floor(row / 200) % 2,
    Math.floor(row / 400),
  ];
  const claims = 10 * 3 ** use * 2 ** (age / 9) * (zone === 3 && make === 4 ? 2 : 1);
  return [`Z${zone}`, `M${make}`, `U${use}`, age, Math.round(claims)];
});

test("a model's terms come in order of importance, each with its kind, and a large one shows its weightiest cell", () => {
  const model = BMS.FIT(
    [["Zone", "Make", "Use", "Age", "Claims"], ...rows],
    "claims=Claims; shrink=Zone, Make; smooth=Age; factors=Use; interactions=Zone*Make",
  );
  const groups = relativityGroups(model);
  expect(groups.map(({ kind }) => kind)).toEqual(["factor", "curve", "interaction", "shrunk", "shrunk"]);
  expect(groups[2].relativities).toHaveLength(200);
  expect(weightiest(groups[2].relativities, 1)).toMatchObject([{ label: "Z3 * M4" }]);
});
