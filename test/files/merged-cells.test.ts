import { describe, expect, it } from "vitest";
import { textsOf } from "../../src/engine/notes.js";
import { BMS } from "../../src/formulas/index.js";
import { readColumns } from "../../src/tables/files/read-file.js";
import { fileOf, keptCells, type WorkbookCell, workbookOf } from "./forms.js";

const TABLE = [
  ["id", "zone", "n"],
  [7, "a", 1],
  [7, "a", 2],
  [8, "b", 3],
];
const [HEADER, ...BODY] = TABLE;
/** Rows as lines of cells between commas. */
const cells = (...lines: string[]) => lines.map((line) => line.split(",").map((text) => Number(text) || text));

describe.each([
  ["the command line", ["id", "zone", "n"]],
  ["the pane", []],
])("in %s", (_, columns) => {
  const read = (rows: WorkbookCell[][], merged: string[]) =>
    readColumns(fileOf(workbookOf({ Notes: [["zone"]], Data: rows }, { merged }), "book.xlsx"), { columns });

  it("ids and levels that are merged down belong to each of their rows, with a note", async () => {
    const store = await read([HEADER, ...cells("7,a,1", ",,2", "8,b,3")], ["B2:B3", "A2:A3"]);
    expect(keptCells(store)).toEqual(TABLE);
    expect(textsOf(store.file!.notes).join()).toContain("merged cells of zone, such as B2:B3");
    // Claims a row: 3 in zone b, against 3 / 2 in zone a.
    expect(BMS.GET(BMS.FIT(store, "claims=n; factors=zone"), "zone", "b", "Relativity")).toBeCloseTo(2, 6);
  });

  it("a count that is merged down is neither counted twice nor taken for a blank", async () => {
    const store = await read([HEADER, ...cells("7,a,1", "7,a,", "8,b,3")], ["C2:C3"]);
    expect(() => BMS.FIT(store, "claims=n; blank claims=zero")).toThrow(/n: cells C2:C3 are merged.* Unmerge/);
  });

  it("rows that are two lines tall count once", async () => {
    const store = await read([HEADER, BODY[0], [], BODY[1], BODY[2]], ["A2:A3", "B2:B3", "C2:C3"]);
    expect(keptCells(store)).toEqual(TABLE);
    expect(BMS.GET(BMS.FIT(store, "claims=n"), "rows used")).toBe(3);
  });

  it("a subtotal beside a merged label is not data", async () => {
    const rows = cells("zone,id,n", "a,7,1", ",8,2", ",Total,3", "b,9,3", ",10,4", ",Total,7");
    const store = await read(rows, ["A2:A4", "A5:A7"]);
    expect(store.totalLabelRows).toEqual([2, 5]);
    expect(BMS.GET(BMS.FIT(store, "claims=n; factors=zone"), "rows used")).toBe(4);
  });

  it("cells merged across columns get a note", async () => {
    const store = await read([...TABLE, ["void", "", 1]], ["A5:B5"]);
    expect(textsOf(store.file!.notes)).toEqual([expect.stringContaining("merged across columns, such as A5:B5")]);
  });

  it.each([
    ["groups above names", cells("id,Rating,", ",zone,n"), ["A1:A2", "B1:C1"]],
    ["a name in the upper row alone", cells("id,zone,Claims", ",,n"), ["A1:A2"]],
    [
      "a title, and three rows",
      cells("Motor", "id,Book,", ",zone,Claims", ",,n"),
      ["A1:C1", "A2:A4", "B2:C2", "B3:B4"],
    ],
  ])("a header is read from %s", async (_, header, merged) => {
    const store = await read([...header, ...BODY], merged);
    expect(keptCells(store)).toEqual(TABLE);
    expect(store).toMatchObject({ headerRow: header.length, file: { notes: [] } });
  });
});

it("finds every merged range of a long sheet, wherever its XML is cut in pieces", async () => {
  const rows = Array.from({ length: 6_000 }, (_, row) => [row % 2 ? "" : `z${row}`, 1]);
  const merged = Array.from({ length: 3_000 }, (_, pair) => `A${2 * pair + 2}:A${2 * pair + 3}`);
  const store = await readColumns(fileOf(workbookOf({ Data: [["zone", "n"], ...rows] }, { merged })));
  expect(keptCells(store).slice(1)).toEqual(rows.map((_, row) => [`z${row - (row % 2)}`, 1]));
});
