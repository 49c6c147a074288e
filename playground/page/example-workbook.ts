import { exampleClaims, examplePolicies } from "../../src/formulas/examples.js";
import type { Table } from "../../src/tables/cells.js";
import type { Range } from "../host/model/range.js";
import type { Workbook } from "../host/model/workbook.js";
import type { Worksheet } from "../host/model/worksheet.js";

export const FIRST_SHEET = "Start";

const ACCENT = "#0F548C";

function styleHeader({ format }: Range): void {
  format.font.bold = true;
  format.font.color = "#FFFFFF";
  format.fill.color = ACCENT;
}

/** A sheet of constants with a header row, whose cells the workbook knows by the sheet's name. */
function addDataSheet(workbook: Workbook, name: string, rows: Table): void {
  const sheet = workbook.worksheets.getItem(workbook.grid.addSheet(name, rows).id);
  const range = sheet.getRangeByIndexes(0, 0, rows.length, rows[0].length);
  styleHeader(range.getRow(0));
  workbook.names.add(name, range);
}

function enter(sheet: Worksheet, entries: Record<string, string | number>, captions: Record<string, string>): void {
  for (const [address, entry] of Object.entries({ ...captions, ...entries })) sheet.getRange(address).formulas = entry;
  for (const address of Object.keys(captions)) {
    const { font } = sheet.getRange(address).format;
    font.bold = true;
    font.color = ACCENT;
  }
}

function fillStart(sheet: Worksheet): void {
  enter(
    sheet,
    {
      A2: "Every figure here is a live formula. Change a yellow cell, or type =BMS. or =CRED. in an empty one.",
      A3: "For a guided path, open the Policies sheet, click any cell, and choose a task in the pane.",
      A6: "Levels",
      B6: 9,
      A7: "Up per claim",
      B7: 3,
      A8: "Frequency",
      B8: 0.1,
      A9: "Risk variance",
      B9: 0.8,
      D6: "Share",
      E6: "Relativity",
      D7: "=BMS.DISTRIBUTION(G6#, BMS.GAMMA(B8, B9))",
      E7: "=BMS.RELATIVITIES(G6#, BMS.GAMMA(B8, B9))",
      G6: "=BMS.SCALE(B6, B7)",
      A12: "Oldest first",
      B12: "=CRED.COEFFS({0.1;0.1;0.1;0.1}, B9, {0.7;0.5;0.4})",
      A18: "City v Town",
      B18: '=BMS.GET(Tariff!A3#, "Zone", "City", "Relativity")',
    },
    {
      A1: "Bonus-Malus",
      A5: "Inputs",
      D5: "In the long run",
      G5: "The scale: next level after 0, 1, 2... claims",
      A11: "Credibility of four years",
      A17: "From the Tariff sheet",
    },
  );
  sheet.getRange("A1").format.font.size = 16;
  sheet.getRange("A1").format.columnWidth = 80;
  for (const gap of ["C1", "F1"]) sheet.getRange(gap).format.columnWidth = 24;
  sheet.getRange("B6:B9").format.fill.color = "#FFF4CE";
  for (const address of ["D7:E60", "B12:B15"]) sheet.getRange(address).numberFormat = "0.0%";
  sheet.getRange("B18").numberFormat = "0.000";
  sheet.getRange("D6:Z6").format.horizontalAlignment = "Right";
}

function fillTariff(sheet: Worksheet): void {
  const settings = "claims=Claims; exposure=Exposure; factors=Zone, Use; numeric=Age";
  enter(sheet, { B1: settings, A3: "=BMS.FIT(Policies, B1)" }, { A1: "Settings" });
  sheet.getRange("B1:G1").format.fill.color = "#FFF4CE";
  styleHeader(sheet.getRange("A3:K3"));
  sheet.getRange("E4:I60").numberFormat = "0.000";
}

/** A simulated motor portfolio, a tariff fitted to it, and a scale. */
export function fillExampleWorkbook(workbook: Workbook): void {
  addDataSheet(workbook, "Policies", examplePolicies());
  addDataSheet(workbook, "Claims", exampleClaims());
  fillTariff(workbook.worksheets.add("Tariff"));
  fillStart(workbook.worksheets.getItem(FIRST_SHEET));
}
