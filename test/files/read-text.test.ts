import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { textsOf } from "../../src/engine/notes.js";
import { cellAt, rowNumber } from "../../src/tables/data/column-store.js";
import { readColumns, readRows } from "../../src/tables/files/read-file.js";
import { fileOf, inCodePage } from "./forms.js";

const rowsOf = (content: string | Uint8Array, options = {}) => readRows(fileOf(content), options);
const storeOf = (content: string | Uint8Array, columns?: string[]) => readColumns(fileOf(content), { columns });

describe("a field", () => {
  it.each([
    ["12", 12],
    ["-0.25", -0.25],
    [" 7 ", 7],
    ['"1999"', 1999],
    ["1e-7", 1e-7],
    ["0.29781420800000002", 0.29781420800000002],
    ["1.500000", 1.5],
    ["1.2500E+03", 1250],
  ])("%s is the number %d", async (field, value) => {
    expect(await rowsOf(`a,b\n${field},x\n`)).toEqual([
      ["a", "b"],
      [value, "x"],
    ]);
  });

  it.each(["007", "12345678901234567890", "9007199254740993", "1E5", "0x10", "Infinity", "1.", '5" disk', '"Big" Bob'])(
    "%s keeps its spelling",
    async (field) => expect((await rowsOf(`a,b\n${field},x\n`))[1][0]).toBe(field),
  );

  it("1.10 stays apart from 1.1, while a sheet gets 0.50 as a number", async () => {
    expect((await rowsOf("a,b\n1.10,0.50\n1.1,1.234")).slice(1)).toEqual([
      ["1.10", 0.5],
      [1.1, 1.234],
    ]);
    expect(cellAt((await storeOf("a,b\n1.10,1")).columns[0]!, 0)).toBe("1.10");
  });

  it('="007" is the text 007', async () => expect((await rowsOf('a,b\n="007",x'))[1][0]).toBe("007"));

  it("1.234 is left for its column to decide", async () => {
    const store = await storeOf("a;b;c\n1.234;1.234;1,234\n0.5;2;0,5\n");
    expect(store.columns.map((column) => cellAt(column!, 0))).toEqual([1.234, "1.234", "1,234"]);
    expect(store.columns.map((column) => column!.decimalMark)).toEqual([".", undefined, ","]);
  });
});

it("a column holds any number of texts, among numbers", async () => {
  const cells = Array.from({ length: 900 }, (_, row) => (row % 3 === 0 ? row : `t${row % 500}`));
  const { columns } = await storeOf(`a\n${cells.join("\n")}`, ["a"]);
  expect(cells.map((_, row) => cellAt(columns[0]!, row))).toEqual(cells);
});

describe("encodings", () => {
  it.each([
    ["windows-1252", ["Zürich", "Besançon", "12 €", "Œuvre"]],
    ["windows-1250", ["Łódź", "Białystok", "Wrocław", "Częstochowa", "Świętokrzyskie"]],
    ["windows-1251", ["Москва", "Новосибирск", "Екатеринбург", "Ростов на Дону"]],
    ["windows-1253", ["Αθήνα", "Θεσσαλονίκη", "Πάτρα", "Ηράκλειο"]],
  ])("%s is recognised, with a note", async (encoding, towns) => {
    const store = await storeOf(inCodePage(`town;n\n${towns.map((town) => `${town};1\n`).join("")}`, encoding));
    expect(store.columns[0]!.texts).toEqual(towns);
    expect(textsOf(store.file!.notes)[0]).toContain(encoding);
  });

  it("prefers the code page that gives the headers", async () => {
    const store = await storeOf(inCodePage("město;n\nPlzeň;1\n", "windows-1250"), ["Město", "n"]);
    expect(store.columns[0]!.texts).toEqual(["Plzeň"]);
  });

  it("takes a named code page", async () => {
    expect(await rowsOf(inCodePage("Plzeň", "windows-1250"), { encoding: "windows-1250" })).toEqual([["Plzeň"]]);
    await expect(rowsOf("a", { encoding: "klingon" })).rejects.toThrow(/"klingon" is not a known encoding/);
  });

  it.each(["latin1", "utf8"] as const)("finds a %s accent that comes late", async (encoding) => {
    const store = await storeOf(Buffer.from(`town,n\n${"Bern,1\n".repeat(60_000)}Zürich,1\n`, encoding));
    expect(store.columns[0]!.texts).toEqual(["Bern", "Zürich"]);
    expect(store.rowCount).toBe(60_001);
  });

  it("names the line where UTF-8 stops being UTF-8", async () => {
    const mixed = Buffer.concat([
      Buffer.from("a,b\nGenève,1\nZürich,1\nBâle,1\n"),
      Buffer.from("Zürich,2\n", "latin1"),
    ]);
    await expect(storeOf(mixed)).rejects.toThrow(/policies.csv, line 5: .*Save the file as UTF-8/);
  });
});

describe("rows", () => {
  it("know their line past titles, blank lines and line breaks in fields", async () => {
    const store = await storeOf('sep=;\nTitle\n\nid;note\n1;"a\r\nb\nc"\r\n\r2;x\nTotal\n\n\n', ["id"]);
    expect([0, 2].map((row) => rowNumber(store, row))).toEqual([5, 9]);
    expect(store).toMatchObject({ headerRow: 4, rowCount: 4, blankRows: [1], totalLabelRows: [3] });
    expect(store.columns[1]).toBeUndefined();
  });

  it("that are short are padded, and counted", async () => {
    const store = await storeOf("a,b,c\n1,2\n3,4,5\n6,7\n");
    expect(cellAt(store.columns[2]!, 0)).toBe("");
    expect(textsOf(store.file!.notes)).toEqual([expect.stringMatching(/2 rows had fewer fields .* line 2/)]);
  });

  it("may all end in a separator", async () => expect((await storeOf("a,b\n1,2,\n3,4,\n")).rowCount).toBe(2));

  it("come from a Blob, a zip archive, or gzip in several members", async () => {
    const expected = [
      ["a", "b"],
      [1, 2],
    ];
    expect(await readRows({ name: "a", content: new Blob(["a,b\n1,2"]) })).toEqual(expected);
    expect(await rowsOf(zipSync({ "a.csv": strToU8("a,b\n1,2") }))).toEqual(expected);
    expect(await rowsOf(Buffer.concat([gzipSync("a,b\n"), gzipSync("1,2")]))).toEqual(expected);
  });

  it("stop early for a preview", async () => {
    expect(await rowsOf(gzipSync("a,b\n".repeat(500_000)), { mostRows: 3 })).toHaveLength(3);
  });
});
