import { describe, expect, test } from "vitest";
import { columnLetters } from "../../src/tables/cells.js";
import { areaAddress, freeSheetName, onSheet } from "../../src/taskpane/sheets/addresses.js";
import { chartArea, columnWidths } from "../../src/taskpane/sheets/layout.js";
import { SheetPlan } from "../../src/taskpane/sheets/sheet-plan.js";
import { choicesOver } from "../../src/taskpane/state/saved.js";

describe("addresses", () => {
  test("columns are lettered as in Excel", () => {
    expect([0, 25, 26, 701, 702, 16_383].map(columnLetters)).toEqual(["A", "Z", "AA", "ZZ", "AAA", "XFD"]);
  });

  test("a sheet's apostrophes are doubled", () => {
    expect(onSheet("Bob's", areaAddress({ row: 1, column: 2, rows: 3, columns: 2 }, "$"))).toBe("'Bob''s'!$C$2:$D$4");
  });

  test.each([
    ["Prices", ["prices", "PRICES (2)"], "Prices (3)"],
    ["'a/b:c[d]'", [], "a b c d"],
    ["History", [], "History (2)"],
    ["x".repeat(40), ["x".repeat(31)], `${"x".repeat(27)} (2)`],
    ["???", [], "Result"],
  ])("the sheet name %s becomes one that Excel allows", (wanted, taken, name) => {
    expect(freeSheetName(wanted, taken)).toBe(name);
  });
});

describe("a sheet's plan", () => {
  const plan = new SheetPlan("Title", "Description");
  const source = plan.add({ title: "Source", header: false, values: [["Data", "x"]] });
  const settings = plan.add({
    title: "Settings",
    header: false,
    position: "below",
    values: [
      ["a", 1],
      ["b", 2],
    ],
  });
  const model = plan.add({
    title: "Model",
    note: "n".repeat(100),
    formula: "=F()",
    values: [
      ["Name", "Value"],
      ["p", 1],
      ["q", 2],
    ],
  });
  const lift = plan.add({ title: "Lift", values: (row, column) => [["At"], [`${row} ${column}`]] });
  plan.chart({ title: "Chart", kind: "line", categories: model.column(0), series: [] });

  test("stacks settings at the left, and gives each table its own columns", () => {
    expect([source, settings, model, lift].map((block) => block.reference)).toEqual([
      "$A$6:$B$6",
      "$A$10:$B$11",
      "$D$6#",
      "$G$6:$G$7",
    ]);
    expect(lift.spec.values[1]).toEqual(["5 6"]);
    expect(model.columnReference("value")).toBe("$E$7:$E$8");
  });

  test("hangs charts beneath the settings, over no table", () => {
    expect(areaAddress(chartArea(plan, 0))).toBe("A13:B26");
  });

  test("leaves room for each caption", () => {
    const [, , , name, value] = columnWidths(plan);
    expect(name + value).toBeGreaterThan(400);
  });
});

test("saved choices of the wrong kind give way to the defaults", () => {
  const defaults = { step: 0, list: [], name: "a" };
  expect(choicesOver(defaults, { step: "3", list: {}, name: "b", more: 1 })).toEqual({
    step: 0,
    list: [],
    name: "b",
    more: 1,
  });
  for (const damaged of [null, "text", [1]]) expect(choicesOver(defaults, damaged)).toEqual(defaults);
});
