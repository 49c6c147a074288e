import type { Table } from "../../tables/cells.js";
import { readArea } from "../excel/read.js";
import { reportKey } from "../excel/reports.js";
import { workbookSheets } from "../excel/sheets.js";
import { locate, show, type RangeSource } from "../excel/sources.js";
import { writeSheet, type WrittenSheet } from "../excel/write-sheet.js";
import { areaAddress } from "../sheets/addresses.js";
import { SheetPlan } from "../sheets/sheet-plan.js";
import type { Work } from "../worker/work.js";

export interface Example {
  sheetName: string;
  rows: (work: Work) => Promise<Table> | Table;
}

export const EXAMPLE_POLICIES: Example = {
  sheetName: "Example policies",
  rows: (work) => work.guidance.examplePolicies(),
};
export const EXAMPLE_CLAIMS: Example = { sheetName: "Example claims", rows: (work) => work.guidance.exampleClaims() };
const EXAMPLE_MODEL: Example = {
  sheetName: "Example model",
  rows: async (work) =>
    work.BMS.FIT(
      await work.guidance.examplePolicies(),
      "model=hf-mvnb; claims=Claims; exposure=Exposure; id=Policy; period=Year; factors=Zone, Use; numeric=Age",
    ),
};

/** Puts an example on a sheet of its own, unless such a sheet still holds it unchanged. */
export async function exampleSource({ sheetName, rows }: Example, work: Work): Promise<RangeSource> {
  const values = await rows(work);
  const area = { row: 0, column: 0, rows: values.length, columns: values[0].length };
  const sourceOn = ({ id, name }: WrittenSheet): RangeSource => ({
    kind: "range",
    label: `${name}!${areaAddress(area)}`,
    sheetId: id,
    area,
    grows: true,
  });
  for (const sheet of (await workbookSheets()).filter(({ name }) => name.startsWith(sheetName))) {
    const isUnchanged =
      JSON.stringify(await readArea(sheet.id, area)) === JSON.stringify(values) &&
      (await locate(sourceOn(sheet))).area.rows === area.rows;
    if (!isUnchanged) continue;
    await show(sheet.id);
    return sourceOn(sheet);
  }
  const plan = new SheetPlan();
  plan.add({ values });
  return sourceOn(await writeSheet(sheetName, plan, work));
}

/** Puts the example model and its policies in the workbook. */
export async function exampleModelChoices(work: Work): Promise<{ modelKey: string; policies: RangeSource }> {
  const { sheetId, area } = await exampleSource(EXAMPLE_MODEL, work);
  return { modelKey: reportKey(sheetId, area), policies: await exampleSource(EXAMPLE_POLICIES, work) };
}
