import { describe, expect, it } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { rowNumber } from "../../src/tables/data/column-store.js";
import { readColumns, readRows, readSheets } from "../../src/tables/files/read-file.js";
import { fileOf, type WorkbookCell, workbookOf } from "./forms.js";

const book = (...parts: Parameters<typeof workbookOf>) => fileOf(workbookOf(...parts), "book.xlsx");
const data = [
  ["id", "n"],
  ["007", 1],
];

describe("a workbook's cell", () => {
  it.each<[string, WorkbookCell, unknown]>([
    ["a formula's stored number", { xml: "<f>1+1</f><v>2</v>" }, 2],
    ["a formula's stored text", { attributes: 't="str"', xml: "<f>A9</f><v>a &amp; b</v>" }, "a & b"],
    ["a formula's empty text", { attributes: 't="str"', xml: "<f>A9</f><v></v>" }, ""],
    ["an error", { attributes: 't="e"', xml: "<v>#N/A</v>" }, "#N/A"],
    ["a truth value", true, true],
    ["an id of 20 digits", { xml: "<v>12345678901234567891</v>" }, "12345678901234567891"],
    // Excel's serial number of 1 January 2020 is 43831.
    ["an ISO date", { attributes: 't="d"', xml: "<v>2020-01-01T12:00:00</v>" }, 43831.5],
    [
      "rich text, without its phonetic guide",
      { attributes: 't="inlineStr"', xml: "<is><r><t>a </t></r><r><t>b_x000D_</t></r><rPh><t>no</t></rPh></is>" },
      "a b\r",
    ],
  ])("gives %s", async (_, cell, value) =>
    expect(await readRows(book({ Data: [[cell, "x"]] }))).toEqual([[value, "x"]]),
  );

  it("counts dates from 1900 under either date system, and leaves other numbers alone", async () => {
    const row = [0, 1, 2, 3].map((style) => ({ attributes: `s="${style}"`, xml: "<v>42369</v>" }));
    // Microsoft's "Date systems in Excel": the systems differ by 1,462 days.
    expect(await readRows(book({ Data: [row] }, { is1904: true }))).toEqual([[42369, 43831, 43831, 42369]]);
    expect(await readRows(book({ Data: [row] }))).toEqual([[42369, 42369, 42369, 42369]]);
  });

  it("that was never calculated matters only in a wanted column", async () => {
    const sheets = {
      Data: [
        ["id", "n"],
        [{ xml: "<f>1+1</f>" }, 1],
      ],
    };
    expect((await readColumns(book(sheets), { columns: ["n"] })).rowCount).toBe(1);
    await expect(readColumns(book(sheets), { columns: ["id"] })).rejects.toThrow(/cell A2: the formula has no stored/);
  });
});

describe("the sheet that is read", () => {
  const columns = ["id", "n"];

  it("is the one with the columns, whose rows keep their numbers", async () => {
    const store = await readColumns(book({ Notes: [["id"]], Data: [["Title"], [], ...data, [], [8, 0]] }), { columns });
    expect(store.file!.name).toBe('book.xlsx, sheet "Data"');
    expect(rowNumber(store, 2)).toBe(6);
  });

  it("is never guessed between two that have them, unless one is hidden", async () => {
    await expect(readColumns(book({ A: data, B: data }), { columns })).rejects.toThrow(/sheets "A" and "B" each have/);
    expect((await readColumns(book({ A: data, B: data }, { hidden: ["A"] }), { columns })).file!.name).toContain("B");
  });

  it("can be named", async () => {
    expect(await readRows(book({ A: [["x"]], B: data }), { sheet: "a" })).toEqual([["x"]]);
    await expect(readRows(book({ A: data, B: data }), { sheet: "C" })).rejects.toThrow(
      /no sheet "C". Choose "A" or "B"/,
    );
  });
});

it("reads every visible sheet, packed or stored", async () => {
  for (const level of [0, 6] as const) {
    const sheets = await readSheets(book({ A: data, B: data, C: [[1]] }, { hidden: ["B"], level }));
    expect(sheets).toEqual([
      { name: "A", rows: data },
      { name: "C", rows: [[1]] },
    ]);
  }
});

it("reads what another program wrote", async () => {
  const bytes = await writeXlsxFile([["Zoné <1>", 0.1, true]]).toBuffer();
  expect(await readRows(fileOf(bytes))).toEqual([["Zoné <1>", 0.1, true]]);
});
