import { beforeAll, describe, expect, it } from "vitest";
import { paneUser } from "../../scripts/pane-user.js";
import { loadReference } from "../../scripts/reference.js";
import { examplePolicies } from "../../src/formulas/examples.js";
import { BMS, CRED } from "../../src/formulas/index.js";
import { cellAddress } from "../../src/taskpane/sheets/addresses.js";
import { usePlayground } from "./harness.js";
import { expectAccessible } from "./pane-checks.js";

const open = usePlayground();
const entries = await loadReference();
let workbook;
let excel;

beforeAll(async () => {
  workbook = await open({ example: true, paneWidth: 320 });
  excel = workbook.excel;
});

/** An example's result in Node, where the formula is nearly JavaScript: only its array constants differ. */
function inNode(example) {
  const source = example.slice(1).replace(/\{([^}]*)\}/g, (_, cells) => `[[${cells.replaceAll(";", "],[")}]]`);
  const result = new Function("BMS", "CRED", "Policies", `return ${source}`)(BMS, CRED, examplePolicies());
  return Array.isArray(result) ? result : [[result]];
}

// Node and the browser may round exp and log differently, which moves the last digits of a fit.
const roughly = (table) =>
  table.map((row) => row.map((cell) => (typeof cell === "number" ? expect.closeTo(cell, 6) : cell)));

it("opens on an example workbook whose formulas all work", async () => {
  for (const sheet of ["Start", "Tariff"]) {
    expect((await excel.values(`${sheet}!`)).flat().filter((cell) => String(cell).startsWith("#"))).toEqual([]);
  }
  const tariff = await excel.values("Tariff!A3#");
  expect(await excel.values("Start!B18")).toEqual([[BMS.GET(tariff, "Zone", "City", "Relativity")]]);
});

describe("each function's example", () => {
  const COLUMNS_APART = 20;

  beforeAll(async () => {
    await excel.addSheet("Examples");
    await excel.setCells("A1", [entries.flatMap(({ example }) => [example, ...Array(COLUMNS_APART - 1).fill("")])]);
  });

  it.for(entries)("gives in a cell what it gives in Node: $name", async (entry) => {
    const address = cellAddress(0, COLUMNS_APART * entries.indexOf(entry));
    expect(await excel.message(address)).toBeUndefined();
    expect(await excel.values(`${address}#`)).toEqual(roughly(inNode(entry.example)));
  });
});

it("shows a search's progress, serves other cells meanwhile, and cancels it from the pane or the cell", async () => {
  const simulated = 'BMS.SIMULATE(BMS.MODEL("model=mvnb; lambda=0.4; kappa=1"), 1500, 12, 1)';
  const settings = "model=score-nb2; claims=claims; id=id; period=period; max levels=60; top=all";
  const search = `=BMS.SEARCH(${simulated}, "${settings}")`;
  const strip = workbook.pane.getByRole("group", { name: "BMS.SEARCH in a cell" });
  await excel.addSheet("Long search");
  await excel.setCells("A1", search);
  await expect.poll(() => strip.getByRole("progressbar").getAttribute("aria-valuenow").then(Number)).toBeGreaterThan(0);

  await excel.setCells("M1", [["=CRED.COEFFS(0.25, 4)", '=BMS.GET(BMS.FIT({"n";1;3}, "claims=n"), "rows used")']]);
  await expect.poll(() => excel.valuesNow("M1:N1")).toEqual([[expect.closeTo(0.5, 12), 2]]);
  expect(await excel.valuesNow("A1")).toEqual([["#BUSY!"]]);

  await strip.getByRole("button", { name: "Cancel" }).click();
  expect(await excel.message("A1")).toMatch(/BMS.SEARCH was cancelled/);

  await excel.setCells("A1", search);
  await strip.waitFor();
  await excel.setCells("A1", "");
  await expect.poll(() => strip.count()).toBe(0);
});

it("finds a function in the pane's reference, and inserts its example with the data that it needs", async () => {
  const user = paneUser(workbook.pane);
  await user.openTask("Function reference");
  await user.type("Search", "gini");
  await workbook.pane.getByText("BMS.LIFT", { exact: true }).click();
  await user.press("Insert example");
  await expectAccessible(workbook);
  const { example } = entries.find(({ name }) => name === "BMS.LIFT");
  expect(await excel.values("BMS.LIFT example!A6#")).toEqual(roughly(inNode(example)));
});
