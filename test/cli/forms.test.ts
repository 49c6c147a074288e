import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { examplePolicies } from "../../src/formulas/examples.js";
import { BMS, type Cell, type Table } from "../../src/formulas/index.js";
import { inCodePage, type WorkbookCell, workbookOf } from "../files/forms.js";
import { bonusMalus, csvOf, scratchFolder, tableOf } from "./harness.js";

const { save } = scratchFolder();
const SETTINGS =
  "model=hf-mvnb; claims=Claims; exposure=Exposure; id=Policy; period=Year; factors=Région; numeric=Value";
const TOWNS: Record<string, string> = { Town: "Zürich", City: "Besançon", Rural: "Cœur, Nord" };
const HEADER = ["Policy", "Year", "Exposure", "Claims", "Région", "Value"];
const body: Table = examplePolicies()
  .slice(1, 241)
  .map(([id, year, exposure, claims, zone, age]) => [id, year, exposure, claims, TOWNS[zone as string], 250 * +age]);
const clean = [HEADER, ...body];
const csv = csvOf(clean);
const cleanFit = BMS.FIT(clean, SETTINGS);

function changing<Changed>(changes: Record<string, (cell: Cell, row: number) => Changed>): (Cell | Changed)[][] {
  return [HEADER, ...body.map((cells, row) => cells.map((cell, at) => changes[HEADER[at]]?.(cell, row) ?? cell))];
}
const inLocale = (locale: string, options?: Intl.NumberFormatOptions) => (cell: Cell) =>
  cell.toLocaleString(locale, options);
const money = (locale: string, currency: string) => inLocale(locale, { style: "currency", currency });
const holder = (id: Cell) => Number(String(id).slice(1));
const dated = (format: string) =>
  csvOf(changing({ Year: (year) => format.replace("Y", `${year}`).replace("@", `${+year % 100}`) }));
const serialDates =
  (origin: number) =>
  (year: Cell): WorkbookCell => ({
    attributes: 's="1"',
    xml: `<v>${(Date.UTC(+year, 2, 15) - origin) / 86_400_000}</v>`,
  });
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const german = changing({ Exposure: inLocale("de"), Value: inLocale("de") });

const FORMS: Record<string, string | Uint8Array> = {
  "UTF-8": csv,
  "UTF-8 with a mark": `\ufeff${csv}`,
  "UTF-16, as Excel saves Unicode text": utf16(`\ufeff${csvOf(clean, { delimiter: "\t", newline: "\r\n" })}`),
  "UTF-16 without a mark": utf16(csv),
  "big-endian UTF-16": utf16(`\ufeff${csv}`).swap16(),
  "big-endian UTF-16 without a mark": utf16(csv).swap16(),
  "Windows-1252 with euros": inCodePage(csvOf(changing({ Value: (value) => `€${value}` })), "windows-1252"),
  semicolons: csvOf(clean, { delimiter: ";" }),
  tabs: csvOf(clean, { delimiter: "\t" }),
  bars: csvOf(clean, { delimiter: "|" }),
  "a sep= line": `sep=~\r\n${csvOf(clean, { delimiter: "~" })}`,
  "German numbers": csvOf(german, { delimiter: ";" }),
  "German numbers between commas": csvOf(german),
  "French euros": csvOf(changing({ Exposure: inLocale("fr"), Value: money("fr", "EUR") }), { delimiter: ";" }),
  "Swiss francs": csvOf(changing({ Value: money("de-CH", "CHF") }), { delimiter: ";" }),
  dollars: csvOf(changing({ Value: money("en-US", "USD") })),
  "thousands without decimals": csvOf(changing({ Value: inLocale("en-US") })),
  percentages: csvOf(changing({ Exposure: inLocale("en-US", { style: "percent" }) })),
  "padded decimals": csvOf(
    changing({ Year: (y) => `${y}.0`, Claims: (n) => `${n}.0`, Exposure: (e) => (+e).toFixed(3) }),
  ),
  "full-width digits": csvOf(changing({ Value: inLocale("ja-u-nu-fullwide") })),
  "fields padded with zero bytes": csvOf(
    changing({ Région: (town, row) => (town === "Zürich" && row % 9 === 0 ? `${town}\0` : town) }),
  ),
  "CR LF": csvOf(clean, { newline: "\r\n" }),
  "CR alone": csvOf(clean, { newline: "\r" }),
  "mixed line endings": csv.replace(/\n/g, (_, at) => ["\n", "\r\n", "\r"][at % 3]),
  "no last line ending": csv.trimEnd(),
  "every field quoted": csvOf(clean, { quotes: true }),
  "spaces round fields": csvOf(clean, { delimiter: " ; " }),
  "line breaks in fields": csvOf(clean.map((row, at) => [at ? 'said "no",\r\nthen; left' : "Remark", ...row])),
  "titles, blank lines and a total": `Motor; extract, 2024\n\n${csv}\nTotal,,200,99,,\n\n`,
  "a repeated header": csvOf(clean.slice(0, 99)) + csvOf([HEADER, ...clean.slice(99)]),
  "ids 007 beside 7": csvOf(changing({ Policy: (id) => "0".repeat(holder(id) % 4) + Math.floor(holder(id) / 4) })),
  "ids of 20 digits": csvOf(changing({ Policy: (id) => String(id).replace("P", "12345678901234567") })),
  "ids 1.10 beside 1.1": csvOf(changing({ Policy: (id) => `1.${holder(id)}` })),
  ...Object.fromEntries(
    [
      "Y-03-15",
      "Y-03-15T00:00:00Z",
      "15/03/Y",
      "3/15/Y 12:00 AM",
      "15.03.@",
      "15-Mar-@",
      "15MARY",
      "March 15, Y",
      "Y0315",
      "01/02/Y",
    ].map((format) => [`dates like ${format}`, dated(format.replace("MARY", "marY"))]),
  ),
  gzip: gzipSync(csv),
  "xlsx of several sheets": workbookOf({ Notes: [["Claims", "by year"]], Data: [["Title"], [], ...clean], Empty: [] }),
  "xlsx with formulas": workbookOf({ Data: changing({ Value: (value) => ({ xml: `<f>250*Z1</f><v>${value}</v>` }) }) }),
  "xlsx with dates from 1900": workbookOf({ Data: changing({ Year: serialDates(Date.UTC(1899, 11, 30)) }) }),
  "xlsx with dates from 1904": workbookOf(
    { Data: changing({ Year: serialDates(Date.UTC(1904, 0, 1)) }) },
    { is1904: true },
  ),
};

async function expectCleanFit(content: string | Uint8Array, settings = SETTINGS) {
  const { code, stdout, stderr } = await bonusMalus(["fit", save("sample", content), "--settings", settings]);
  expect(code, stderr).toBe(0);
  for (const [name, level] of [
    ["loglik"],
    ["rows used"],
    ["Value"],
    ...Object.values(TOWNS).map((town) => ["Région", town]),
  ]) {
    const expected = BMS.GET(cleanFit, name, level) as number;
    expect(Math.abs((BMS.GET(tableOf(stdout), name, level) as number) - expected)).toBeLessThanOrEqual(
      1e-6 * Math.abs(expected),
    );
  }
}

describe("the fit of the clean cells comes from a file with", () => {
  it.each(Object.keys(FORMS))("%s", (form) => expectCleanFit(FORMS[form]));

  it.each(["", "NA", "N/A", "NULL", "NaN", "\\N", "."])("missing counts written %j", (missing) =>
    expectCleanFit(csvOf(changing({ Claims: (claims) => claims || missing })), `${SETTINGS}; blank claims=zero`),
  );
});

describe("what a file leaves open is asked", () => {
  it("day or month first, where the policy year depends on it", async () => {
    const file = csvOf(changing({ Year: (year) => (year === 2019 ? "01/02/2019" : `02/01/${year}`) }));
    const { code, stderr } = await bonusMalus(["fit", "-s", SETTINGS], { stdin: file });
    expect([code, stderr]).toEqual([2, expect.stringMatching(/line 3, Year: .*date order=dmy or date order=mdy/)]);
    await expectCleanFit(file, `${SETTINGS}; date order=mdy`);
  });

  it("whether 12.500 is twelve and a half", async () => {
    const file = csvOf(changing({ Exposure: (years) => `${100 * +years}%`, Value: inLocale("de") }), {
      delimiter: ";",
    });
    const { code, stderr } = await bonusMalus(["fit", "-s", SETTINGS], { stdin: file });
    expect([code, stderr]).toEqual([2, expect.stringMatching(/line 2, Value: .*decimal=point or decimal=comma/)]);
    await expectCleanFit(file, `${SETTINGS}; decimal=comma`);
  });
});
