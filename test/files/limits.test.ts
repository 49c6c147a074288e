import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { afterEach, describe, expect, it } from "vitest";
import { BMS, CRED, InputError } from "../../src/formulas/index.js";
import { readColumns, readRows } from "../../src/tables/files/read-file.js";
import { readSettingsFile } from "../../src/tables/files/settings-file.js";
import { writeXlsx } from "../../src/tables/files/write-xlsx.js";
import { LIMITS } from "../../src/tables/limits.js";
import { fileOf, workbookOf } from "./forms.js";

const STATED = { ...LIMITS };
afterEach(() => void Object.assign(LIMITS, STATED));
const figure = (limit: number) => limit.toLocaleString("en-US");

it("the manual states every limit as the code has it", () => {
  const page = readFileSync(new URL("../../docs/limits.md", import.meta.url), "utf8");
  const stated = [...page.matchAll(/\| +([\d,]+) \| `(\w+)` +\|/g)].map(([, limit, name]) => [name, limit]);
  expect(Object.fromEntries(stated)).toEqual(
    Object.fromEntries(Object.entries(LIMITS).map(([name, limit]) => [name, figure(limit)])),
  );
});

describe("a formula refuses, with the limit", () => {
  const panel = [
    ["id", "period", "claims"],
    [1, 1, 0],
    [1, 2, 1],
  ];
  const columns = "claims=claims; id=id; period=period";
  const model = () => BMS.MODEL("model=mvnb; lambda=0.1; kappa=2");
  const distinct = (count: number) => [["n", "a", "b"], ...Array.from({ length: count }, (_, row) => [1, row, -row])];

  it.each<[keyof typeof LIMITS, (count: number) => unknown]>([
    ["columns", (count) => BMS.FIT([["n", ...Array(count - 1).fill("x")], [1]], "claims=n")],
    ["parameters", (count) => BMS.FIT(distinct(count), "claims=n; factors=a")],
    ["parameters", (count) => BMS.FIT(distinct(count / 2 + 1), "claims=n; factors=a, b")],
    ["claimsInRow", (count) => BMS.FIT([["n"], [count]], "claims=n")],
    ["scaleLevels", (count) => BMS.SCALE(count, 1)],
    ["maxLevels", (count) => BMS.SEARCH(panel, `${columns}; max levels=${count}`)],
    ["lags", (count) => CRED.EXTEND(0.6, 1, count)],
    ["lags", (count) => BMS.COVARIANCE(model(), count)],
    ["years", (count) => BMS.TRANSITION(BMS.SCALE(3, 1), 0.1, count)],
    ["simulatedRows", (count) => BMS.SIMULATE(model(), count / 2, 2)],
  ])("too many %s", (name, call) => {
    expect(() => call(LIMITS[name] + 1)).toThrow(InputError);
    expect(() => call(LIMITS[name] + 1)).toThrow(figure(LIMITS[name]));
  });

  it("too many rows", () => {
    Object.assign(LIMITS, { rows: 5 });
    expect(() => BMS.FIT(distinct(9), "claims=n")).toThrow("limit of 5");
  });
});

describe("a file that never ends is refused at the limit on", () => {
  const endless = (start: string, piece: (index: number) => string | Uint8Array) => ({
    name: "endless",
    content: (async function* () {
      yield Buffer.from(start);
      for (let index = 0; ; index++) yield Buffer.from(piece(index));
    })(),
  });
  const rows = (index: number) => `id${index},1\n`.repeat(100);

  // The limits that take seconds to reach are lowered.
  it.each<[keyof typeof LIMITS, number | undefined, string, (index: number) => string | Uint8Array]>([
    ["fieldLength", undefined, "a,b\n", () => "x".repeat(1000)],
    ["fieldLength", undefined, 'a,b\n"', () => "x,1\n".repeat(1000)],
    ["columns", undefined, "a", () => ",a".repeat(1000)],
    ["lineLength", undefined, "a", () => `,${"x".repeat(30_000)}`],
    ["rows", 5_000, "a,b\n", rows],
    ["rows", 5_000, "a,b\n", () => "\n".repeat(1000)],
    ["sheetRows", 5_000, "", () => "\n".repeat(1000)],
    ["distinctTexts", 500, "a,b\n", rows],
    ["textLength", 2_000, "a,b\n", rows],
    ["unpackedBytes", 300_000, "", (index) => gzipSync(rows(index).repeat(50))],
    ["archiveBytes", 300_000, "PK\x03\x04", rows],
  ])("%s", async (name, lowered, start, piece) => {
    Object.assign(LIMITS, { [name]: lowered ?? LIMITS[name] });
    await expect(readColumns(endless(start, piece))).rejects.toThrow(`limit of ${figure(LIMITS[name])} `);
  });

  it("cells", async () => {
    Object.assign(LIMITS, { cells: 5_000 });
    await expect(readColumns(endless("a,b\n", rows))).rejects.toThrow("limit of 2,500 rows of 2 columns");
  });

  it.each(["sheetRows", "sheetCells", "textLength"] as const)("%s, when read as rows", async (name) => {
    Object.assign(LIMITS, { [name]: 5_000 });
    await expect(readRows(endless("", rows))).rejects.toThrow("limit of 5,000 ");
  });

  it("settingsBytes", async () => {
    Object.assign(LIMITS, { settingsBytes: 5_000 });
    await expect(readSettingsFile(endless("", rows), {})).rejects.toThrow("limit of 5,000 ");
  });
});

it("a field may be as long as a cell, and no longer", async () => {
  const text = '"'.repeat(LIMITS.fieldLength);
  expect(await readRows(fileOf(`"${text}${text}"`, "long", 5_000))).toEqual([[text]]);
  await expect(readRows(fileOf(`"${text}${text}x"`))).rejects.toThrow("line 1: over the limit of 32,767 characters");
  await expect(readRows(fileOf(workbookOf({ A: [[`${text}x`]] })))).rejects.toThrow("32,767 characters");
});

it("a workbook is refused on the size that it declares", async () => {
  Object.assign(LIMITS, { unpackedBytes: 5_000 });
  const workbook = workbookOf({ Data: Array(500).fill([1, 2]) });
  await expect(readColumns(fileOf(workbook))).rejects.toThrow("limit of 5,000 unpacked bytes");
});

it("no workbook is written with more rows than a sheet holds", () => {
  Object.assign(LIMITS, { sheetRows: 3 });
  expect(() => [...writeXlsx([[1], [2], [3], [4]], "Prices")]).toThrow("Save this table as CSV");
});
