import { expect, test } from "vitest";
import { examplePolicies } from "../../src/formulas/examples.js";
import { BMS } from "../../src/formulas/index.js";
import { notesOf } from "../result-tables.js";
import { bonusMalus, csvOf, scratchFolder } from "./harness.js";

// Expected values: the faults are planted, and a file must give what its clean twin, or the cells, give.
const { save } = scratchFolder();
const TABLE = examplePolicies().slice(0, 301);
const SETTINGS = "model=mvnb; claims=Claims; exposure=Exposure; id=Policy; period=Year; factors=Zone";
const MODEL = BMS.FIT(TABLE, SETTINGS);
const [clean, model] = [save("clean.csv", csvOf(TABLE)), save("model.csv", csvOf(MODEL))];

function changed(header, change) {
  const at = TABLE[0].indexOf(header);
  return TABLE.map((cells, row) => (row > 0 ? cells.with(at, change(cells[at], row)) : cells));
}

test("an exposure that the settings forgot is found in a file as in cells", async () => {
  const { stderr } = await bonusMalus(["fit", clean, "-s", "claims=Claims"]);
  expect(stderr).toMatch(/Exposure looks like exposure, but is not used/);
  expect(stderr.replace("line", "row")).toBe(`note: ${notesOf(BMS.FIT(TABLE, "claims=Claims"))}\n`);
});

test.each([
  ["2.02400E+11", ","],
  ["2,024E+11", ";"],
  ["2.02E+08", ","],
])("ids saved as %s are noted in a fit, and in a history", async (id, delimiter) => {
  const rows = changed("Policy", (_, row) => id.replace("2", String(1 + (row % 3))));
  const file = save("rounded.csv", csvOf(rows, { delimiter }));
  expect((await bonusMalus(["fit", file, "-s", SETTINGS])).stderr).toMatch(/look rounded.*lines 2, 3/);
  const { code, stderr } = await bonusMalus(["predict", model, clean, "--history", file]);
  expect([code, stderr]).toEqual([0, expect.stringMatching(/look rounded.*lines 2, 3.* of .*rounded\.csv/)]);
});

test("rows to price in days are noted beside each price, and once in full", async () => {
  const file = save("days.csv", csvOf(changed("Exposure", (years) => Math.round(365 * years))));
  const { stdout, stderr } = await bonusMalus(["predict", model, file]);
  expect(stdout.match(/looks like days/g)).toHaveLength(300);
  expect(stderr).toMatch(/line 2 has \d+\. .*365 times too high\. Divide the column by 365/);
});

test("a model's headers and sections match in any case, and with spaces around", async () => {
  const shouted = MODEL.map((row, at) =>
    at === 0 ? row.map((cell) => ` ${cell.toUpperCase()}`) : row.with(0, row[0].toUpperCase()),
  );
  const result = await bonusMalus(["predict", save("upper.csv", csvOf(shouted, { quotes: true })), clean]);
  expect(result).toEqual(await bonusMalus(["predict", model, clean]));
  expect(result.code).toBe(0);
});

test("a design table's headers match in any case too", () => {
  const risk = BMS.GAMMA(0.1, 1);
  const design = BMS.DESIGN(BMS.SCALE(4, 2), risk);
  const lowered = design.with(
    0,
    design[0].map((cell) => cell.toLowerCase()),
  );
  expect(BMS.METRICS(lowered, risk)).toEqual(BMS.METRICS(design, risk));
});
