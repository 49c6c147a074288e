import { describe, expect, it } from "vitest";
import { textsOf } from "../../src/engine/notes.js";
import { readColumns, readRows, sheetNames } from "../../src/tables/files/read-file.js";
import { fileOf, keptCells, type WorkbookCell, type WorkbookForm, workbookOf } from "./forms.js";

const TABLE = [
  ["id", "n"],
  ["P1", 1],
  ["P2", 2],
];
const [SHEET, BOOK, LINKS] = ["xl/worksheets/0.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"];
type Edit = NonNullable<WorkbookForm["edit"]>;

const book = (...parts: Parameters<typeof workbookOf>) => fileOf(workbookOf(...parts), "book.xlsx");
const edited = (edit: Edit) => readColumns(book({ Data: TABLE }, { edit }), { columns: ["id", "n"] });
const replacing =
  (path: string, from: string | RegExp, to: string): Edit =>
  (parts) => {
    expect(parts[path]).toMatch(from);
    parts[path] = parts[path].replace(from, to);
  };
const listing =
  (attributes: string, type?: string): Edit =>
  (parts) => {
    replacing(BOOK, "<sheets>", `<sheets><sheet name="Other" ${attributes}/>`)(parts);
    if (type) replacing(LINKS, "<Relationships>", `$&<Relationship Id="x" Type="a/${type}" Target="x.xml"/>`)(parts);
  };

describe("a workbook (ECMA-376) is read with", () => {
  it.each<[string, Edit]>([
    ["a module of macros", listing('state="veryHidden" r:id=""')],
    ["a chart sheet", listing('r:id="x"', "chartsheet")],
    ["a macro sheet", listing('r:id="x"', "xlMacrosheet")],
    ["a hidden sheet whose part is missing", listing('state="hidden" r:id="x"', "worksheet")],
    ["no references", replacing(SHEET, / r="\w+"/g, "")],
    ["absolute references", replacing(SHEET, / r="([A-Z])/g, ' r="$$$1$$')],
    ["prefixed names", replacing(SHEET, /<(\/?)/g, "<$1x:")],
    ["indented XML", replacing(SHEET, /></g, ">\r\n  <")],
    ["the strict namespaces", replacing(LINKS, /schemas.openxmlformats.org\/(\w+)\/2006/g, "purl.oclc.org/ooxml/$1")],
    ["an escaped, roundabout link", replacing(LINKS, "worksheets/0", "./../XL/a/b/../../worksheets\\%30")],
    ["no link to its texts", replacing(LINKS, /<Relationship Id="s".*?>/, "")],
    ["no link to itself", (parts) => delete parts["_rels/.rels"]],
    ["a button anchored to a row", replacing(SHEET, "</sheetData>", "$&<from><xdr:row>1</xdr:row></from>")],
    [
      "texts in runs, with a phonetic guide",
      replacing("xl/sharedStrings.xml", "<t>P1</t>", "<r><t>P</t></r><r><t>_x0031_</t></r><rPh><t>no</t></rPh>"),
    ],
  ])("%s", async (_, edit) => {
    const store = await edited(edit);
    expect(keptCells(store)).toEqual(TABLE);
    expect(textsOf(store.file!.notes)).toEqual([]);
  });

  it("rows numbered only by their cells", async () => {
    const sheets = { Data: [[], [], ...TABLE] };
    expect((await readColumns(book(sheets, { edit: replacing(SHEET, /row r="\d"/g, "row") }))).headerRow).toBe(3);
  });

  it("filtered rows, and a note", async () => {
    const store = await edited(replacing(SHEET, '<row r="3"', '$& hidden="1"'));
    expect(keptCells(store)).toEqual(TABLE);
    expect(textsOf(store.file!.notes)).toEqual([
      expect.stringContaining("1 hidden or filtered row too, first on line 3"),
    ]);
  });
});

it.each<[string, Edit]>([
  ["rows are out of order after row 2", replacing(SHEET, '<row r="3"', '<row r="1"')],
  ["cell A2 is stored twice", replacing(SHEET, 'r="B2"', 'r="A2"')],
  ["a text that it does not hold", replacing(SHEET, "<v>0</v>", "<v>99</v>")],
  ["an attribute in an unusual form", replacing(SHEET, 'r="A2" t="s"', 'r="A2" t = "s"')],
  ["XML is not well formed", replacing(SHEET, "</sheetData></worksheet>", "")],
  ["two versions of", (parts) => (parts[SHEET.toUpperCase()] = parts[SHEET])],
  ['sheet "Other": the workbook cannot be read, because this sheet\'s cells are missing', listing('r:id="x"')],
])("a faulty workbook is refused for its true cause: %s", (cause, edit) => expect(edited(edit)).rejects.toThrow(cause));

// Excel's serial number of 1 January 2020 is 43831.
it.each([
  ["inlineStr", "<v>1</v><is><t>1</t></is>", "1"],
  ["inlineStr", "<v>a</v>", "a"],
  ["n", "<v>1</v><is><t>one</t></is>", 1],
  ["n", "<v>1,5</v>", "1,5"],
  ["n", "<v>NaN</v>", "#NUM!"],
  ["b", "<v> 1 </v>", true],
  ["e", "", "#VALUE!"],
  ["str", "<v>_x005F_x0041_</v>", "_x0041_"],
  ["d", "<v>2020-01-01</v>", 43831],
  ["d", "<v>2020-01-01T00:00:00+01:00</v>", 43831],
  ["d", "<v>2020-01-01 06:00:00.000</v>", 43831.25],
  ["d", "<v>12:00:00</v>", 0.5],
  ["d", "<v>2020-02-30</v>", "2020-02-30"],
])("a cell of type %s with %s is %j", async (type, xml, value) => {
  expect(await readRows(book({ Data: [[{ attributes: `t="${type}"`, xml }, "x"]] }))).toEqual([[value, "x"]]);
});

describe("formulas' stored values", () => {
  const DUE = '<calcPr calcId="124519" fullCalcOnLoad="1"/>';
  const formula = (value: number): WorkbookCell => ({ xml: `<f>Z1</f><v>${value}</v>` });
  const read = (values: number[], calculation?: string, columns = ["id", "n"]) => {
    const rows = [...TABLE, ...values.map((value) => ["P3", formula(value)])];
    return readColumns(book({ Data: rows }, { calculation }), { columns });
  };

  it.each([DUE, '<calcPr calcId="0"/>', '<calcPr calcMode="manual" calcOnSave="0"/>', '<calcPr calcCompleted="0"/>'])(
    "are refused under %s if a wanted column's are all 0",
    async (calculation) => {
      await expect(read([0, 0], calculation)).rejects.toThrow(/cell B4: .*placeholders.* let it calculate/);
      expect(textsOf((await read([0, 0], calculation, ["id"])).file!.notes)).toEqual([]);
    },
  );

  it.each([
    [[0, 0], undefined, 0],
    [[3, 4], DUE, 0],
    [[0, 4], DUE, 1],
    [[0, 0], "", 1],
    [[3, 4], '<calcPr calcMode="manual" calcOnSave="0"/>', 1],
  ])("%j under %s are read, with %d notes", async (values, calculation, notes) => {
    const store = await read(values, calculation);
    expect(keptCells(store).map(([, n]) => n)).toEqual(["n", 1, 2, ...values]);
    expect(textsOf(store.file!.notes)).toEqual(Array(notes).fill(expect.stringContaining("formulas in column B")));
  });

  it("are refused in any cell of an array formula", async () => {
    const rows = [TABLE[0], [{ xml: '<f t="array" ref="A2:B3">Y1:Z2</f><v>0</v>' }, 0], [0, 0]];
    await expect(readColumns(book({ Data: rows }, { calculation: DUE }), { columns: ["n"] })).rejects.toThrow(
      "cell B2",
    );
  });

  it.each([formula(0), { xml: "<f>SUM(B2:B3)</f>" }])("are not needed in a total", async (sum) => {
    const store = await readColumns(book({ Data: [...TABLE, ["Total", sum]] }, { calculation: DUE }));
    expect(keptCells(store)).toEqual([...TABLE, ["Total", ""]]);
  });
});

describe("beside last year's sheet, which has claims too, the renewals", () => {
  const options = { columns: ["id", "zone"], optionalColumns: ["n"] };
  const sheets = (zone = "zone") => ({ History: [["id", "zone", "n"]], Renewals: [["id", zone]] });

  it("are read if it is hidden", async () => {
    const hidden = ["History"];
    expect((await readColumns(book(sheets(), { hidden }), options)).file!.name).toContain("Renewals");
    expect(await sheetNames(book(sheets(), { hidden }))).toEqual(["Renewals", "History"]);
  });

  it("must be named if it is visible", () =>
    expect(readColumns(book(sheets()), options)).rejects.toThrow(/"History" and "Renewals" each have.*--sheet/));

  it("are not passed over in silence for a misspelt header", async () => {
    await expect(readColumns(book(sheets("zoen"), { hidden: ["History"] }), options)).rejects.toThrow(
      /sheet "Renewals" has no column "zone", and sheet "History", which has the columns, is hidden/,
    );
    expect(textsOf((await readColumns(book(sheets("zoen")), options)).file!.notes)).toEqual([
      'book.xlsx, sheet "History": this sheet was read because sheet "Renewals" has no column "zone".',
    ]);
  });
});

it("reads a hidden sheet, with a note, where no visible one comes close", async () => {
  const store = await readColumns(book({ Cover: [["Motor"]], Data: TABLE }, { hidden: ["Data"] }), { columns: ["n"] });
  expect(textsOf(store.file!.notes)).toEqual([expect.stringContaining('sheet "Data": this sheet is hidden')]);
});

it("has nothing to say about policies and their costs in one workbook", async () => {
  const sheets = { Policies: [["id", "year", "n"]], Costs: [["id", "year", "cost"]] };
  expect((await readColumns(book(sheets), { columns: ["id", "year", "cost"] })).file).toMatchObject({
    name: 'book.xlsx, sheet "Costs"',
    notes: [],
  });
});
