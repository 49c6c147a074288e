import { strToU8, zipSync } from "fflate";
import type { Table } from "../../src/tables/cells.js";
import { cellAt, type ColumnStore } from "../../src/tables/data/column-store.js";
import type { InputFile } from "../../src/tables/files/read-file.js";

/** A file whose bytes arrive in pieces of `pieceLength`. */
export function fileOf(content: string | Uint8Array, name = "policies.csv", pieceLength = Infinity): InputFile {
  const bytes = Buffer.from(content);
  async function* pieces() {
    for (let at = 0; at < bytes.length; at += pieceLength) yield bytes.subarray(at, at + pieceLength);
  }
  return { name, content: pieces() };
}

/** The kept columns as rows, header first, without the blank rows. */
export function keptCells({ headers, columns, rowCount, blankRows }: ColumnStore): Table {
  const rows = Array.from({ length: rowCount }, (_, row) => row).filter((row) => !blankRows.includes(row));
  const cellsAt = (row: number) => columns.flatMap((column) => (column ? cellAt(column, row) : []));
  return [headers.filter((_, position) => columns[position]), ...rows.map(cellsAt)];
}

/** Text in a single-byte code page, by inverting the platform's table. */
export function inCodePage(text: string, encoding: string): Uint8Array {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const table = new TextDecoder(encoding).decode(everyByte, { stream: true });
  return Uint8Array.from(text, (character) => table.indexOf(character));
}

/** A cell's value, or its attributes and content as XML. */
export type WorkbookCell = string | number | boolean | { attributes?: string; xml: string };

export interface WorkbookForm {
  is1904?: boolean;
  hidden?: string[];
  level?: 0 | 6;
  /** Ranges such as "A1:A2", in every sheet. */
  merged?: string[];
  /** The workbook's `calcPr` element. */
  calculation?: string;
  /** Changes the parts, by path, before they are packed. */
  edit?: (parts: Record<string, string>) => void;
}

/** A workbook laid out as Excel saves one (ECMA-376 part 1), with shared strings. Style 1 is a date. */
export function workbookOf(
  sheets: Record<string, WorkbookCell[][]>,
  {
    is1904 = false,
    hidden = [],
    level = 6,
    merged = [],
    calculation = '<calcPr calcId="191029"/>',
    edit,
  }: WorkbookForm = {},
): Uint8Array {
  const strings = new Map<string, number>();
  const cellXml = (cell: WorkbookCell, reference: string) => {
    if (typeof cell === "object") return `<c r="${reference}" ${cell.attributes ?? ""}>${cell.xml}</c>`;
    if (typeof cell !== "string") return `<c r="${reference}" t="${(typeof cell)[0]}"><v>${Number(cell)}</v></c>`;
    if (!strings.has(cell)) strings.set(cell, strings.size);
    return cell === "" ? "" : `<c r="${reference}" t="s"><v>${strings.get(cell)}</v></c>`;
  };
  const rowXml = (row: WorkbookCell[], index: number) => {
    const cells = row.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + (index + 1)));
    return row.length ? `<row r="${index + 1}">${cells.join("")}</row>` : "";
  };
  const link = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
  const names = Object.keys(sheets);
  const parts: Record<string, string> = {
    "_rels/.rels": `<Relationships>${link("a", "officeDocument", "xl/workbook.xml")}</Relationships>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${link("s", "sharedStrings", "sharedStrings.xml")}
      ${link("t", "styles", "/xl/styles.xml")}
      ${names.map((_, at) => link(`r${at}`, "worksheet", `worksheets/${at}.xml`)).join("")}</Relationships>`,
    "xl/workbook.xml": `<workbook><workbookPr date1904="${Number(is1904)}"/><sheets>${names
      .map(
        (name, at) => `<sheet name="${name}" state="${hidden.includes(name) ? "hidden" : "visible"}" r:id="r${at}"/>`,
      )
      .join("")}</sheets>${calculation}</workbook>`,
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy"/>
      <numFmt numFmtId="165" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
  };
  const mergeCells = `<mergeCells>${merged.map((range) => `<mergeCell ref="${range}"/>`).join("")}</mergeCells>`;
  for (const [at, name] of names.entries()) {
    parts[`xl/worksheets/${at}.xml`] =
      `<worksheet><sheetData>${sheets[name].map(rowXml).join("")}</sheetData>${merged.length ? mergeCells : ""}</worksheet>`;
  }
  const items = [...strings.keys()].map(
    (text) => `<si><t>${text.replace(/[&<]/g, (c) => `&#${c.charCodeAt(0)};`)}</t></si>`,
  );
  parts["xl/sharedStrings.xml"] = `<sst>${items.join("")}</sst>`;
  edit?.(parts);
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), { level });
}
