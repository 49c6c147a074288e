import fc from "fast-check";
import Papa from "papaparse";
import { readSheet } from "read-excel-file/node";
import { expect, it } from "vitest";
import { readRows } from "../../src/tables/files/read-file.js";
import { writeCsv } from "../../src/tables/files/write-csv.js";
import { writeXlsx } from "../../src/tables/files/write-xlsx.js";
import { fileOf } from "./forms.js";

const awkward = [...`=+-@'",;|\t\r\n .0157eE_xé€😀<&`, "_x000D_", "sep=", "\ufeff", "\x01", "\x1a", "00"];
const text = fc.oneof(
  fc.string({ unit: fc.constantFrom(...awkward), maxLength: 6 }),
  fc.string({ unit: "grapheme", maxLength: 4 }),
  fc.stringMatching(/^-?\d{1,21}([.,]\d{1,8})?$/),
);
const number = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
  fc.tuple(fc.integer(), fc.nat(12)).map(([digits, places]) => Number(`${digits}e-${places}`)),
);
const tables = fc
  .array(fc.array(fc.oneof(text, number), { minLength: 3, maxLength: 3 }), { maxLength: 6 })
  .map((rows) => [["a", "b", "c"], ...rows, ["last", 0, 0]]);
const bytesOf = (chunks: Iterable<Uint8Array>) => Buffer.concat([...chunks]);
const asText = (rows: unknown[][]) => rows.map((row) => row.map(String));
const runs = { seed: 7, numRuns: Number(process.env.PROPERTY_RUNS ?? 200) };

it("reads back any table from CSV or TSV, however its bytes arrive; only the text 12 and the number 12 are alike", () =>
  fc.assert(
    fc.asyncProperty(
      tables,
      fc.constantFrom(",", "\t"),
      fc.integer({ min: 1, max: 99 }),
      async (table, mark, piece) => {
        const rows = await readRows(fileOf(bytesOf(writeCsv(table, mark)), "table", piece), { columns: ["a", "b"] });
        expect(asText(rows)).toEqual(asText(table));
      },
    ),
    runs,
  ));

it("reads back any table from xlsx", () =>
  fc.assert(
    fc.asyncProperty(tables, async (table) => {
      expect(await readRows(fileOf(bytesOf(writeXlsx(table, "Table"))))).toEqual(table);
    }),
    { ...runs, numRuns: runs.numRuns / 4 },
  ));

it("writes CSV in which Papa Parse finds the same numbers, and no text that starts a formula", () =>
  fc.assert(
    fc.property(tables, (table) => {
      const { data } = Papa.parse<string[]>(bytesOf(writeCsv(table)).toString(), { delimiter: ",", newline: "\n" });
      for (const [row, cells] of table.entries()) {
        for (const [column, cell] of cells.entries()) {
          if (typeof cell === "number") expect(Number(data[row][column])).toBe(cell);
          else expect(data[row][column]).not.toMatch(/^\s*[=+\-@]|^[\t\r]/);
        }
      }
    }),
    runs,
  ));

it("writes xlsx in which read-excel-file finds the same cells", async () => {
  const table = [
    ["=1+1", "007", "@x <&>"],
    [1 / 3, true, "-1"],
  ];
  expect(await readSheet(bytesOf(writeXlsx(table, "Table")))).toEqual(table);
});

it.each([
  ["Zürich", "\ufeff"],
  ["Bern", ""],
])("marks CSV by its last row, %s, after megabytes of plain text", (town, mark) => {
  const line = "x".repeat(999);
  const written = bytesOf(writeCsv([...Array(3_000).fill([line]), [town]])).toString();
  expect(written === `${mark}${`${line}\n`.repeat(3_000)}${town}\n`).toBe(true);
});

it("marks CSV as UTF-8 only when it has accents", () => {
  expect(bytesOf(writeCsv([["a", 1]])).toString()).toBe("a,1\n");
  expect(bytesOf(writeCsv([["é", 1]])).toString()).toBe("\ufeffé,1\n");
});
