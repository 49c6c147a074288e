import { describe, expect, it } from "vitest";
import { BMS } from "../../src/formulas/index.js";
import { readColumns } from "../../src/tables/files/read-file.js";
import { fileOf } from "./forms.js";

const SETTINGS = "claims=n; exposure=years";

// The command line keeps only the columns that the settings name; the pane keeps them all.
describe.each(["the command line", "the pane"])("in %s, an exposure of 1.250", (reader) => {
  async function read(separator: string, other: string, settings = SETTINGS) {
    const rows = [
      ["n", "years", "other"],
      [1, "1.250", other],
      [1, "1.250", 3],
    ];
    const text = rows.map((row) => `${row.join(separator)}\n`).join("");
    const columns = reader === "the pane" ? [] : rows[0].map(String).filter((name) => settings.includes(name));
    const store = await readColumns(fileOf(text), { columns });
    // Each row has one claim, so the fitted frequency is one over the exposure.
    return { years: 1 / (BMS.GET(BMS.FIT(store, settings), "intercept", "", "Relativity") as number), ...store.file };
  }

  it.each([
    [";", "1,5"],
    ["\t", "1,5"],
    ["\t", "1.5"],
    ["|", "1.5"],
  ])("between %j is asked about, whatever %s in an unused column or a factor shows", async (separator, other) => {
    await expect(read(separator, other)).rejects.toThrow("decimal=point or decimal=comma");
    await expect(read(separator, other, `${SETTINGS}; factors=other`)).rejects.toThrow("decimal=point");
  });

  it("between commas has a decimal point, with a note if an unused column has a decimal comma", async () => {
    expect(await read(",", "7")).toMatchObject({ years: expect.closeTo(1.25, 6), notes: [] });
    expect(await read(",", '"1,5"')).toMatchObject({
      years: expect.closeTo(1.25, 6),
      notes: [{ code: "file/decimal-mark", text: expect.stringContaining("some fields have a decimal comma") }],
    });
  });

  it.each([
    [";", "1,5", 1250],
    [",", '"1,5"', 1250],
    ["\t", "1.5", 1.25],
  ])("between %j follows %s in a column that is used as numbers", async (separator, other, years) => {
    expect((await read(separator, other, `${SETTINGS}; numeric=other`)).years).toBeCloseTo(years, 4);
  });

  it("follows the setting", async () => {
    expect((await read(";", "1,5", `${SETTINGS}; decimal=point`)).years).toBeCloseTo(1.25, 6);
  });
});
