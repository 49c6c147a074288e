import { strToU8, Zip, ZipDeflate } from "fflate";
import { InputError } from "../../engine/errors.js";
import { type Cell, cellText, columnLetters } from "../cells.js";
import { LIMITS } from "../limits.js";
import { withCommas } from "../wording.js";

const BLOCK_LENGTH = 2 ** 20;
const ROWS_THAT_SET_WIDTHS = 200;
/** A fixed time stamp, so that the same table gives the same bytes. */
const STAMP = new Date(2000, 0, 1);
const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml";
/** Cell styles: plain, bold, and text that stays text when its cell is edited. */
const [HEADER_STYLE, GUARDED_STYLE] = [' s="1"', ' s="2"'];

/** Escapes markup, and writes as _x000D_ what XML cannot hold, or would change (ECMA-376, ST_Xstring). */
function escaped(text: string): string {
  const code = (character: string): number => character.charCodeAt(0);
  return text
    .replace(
      /_(?=x[\da-fA-F]{4})|[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
      (character) => `_x${code(character).toString(16).toUpperCase().padStart(4, "0")}_`,
    )
    .replace(/[&<>"]/g, (character) => `&#${code(character)};`);
}

function relationships(links: Record<string, string>): string {
  const items = Object.entries(links).map(
    ([type, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join("")}</Relationships>`;
}

function fixedParts(sheetName: string): Record<string, string> {
  const font = '<sz val="11"/><name val="Calibri"/>';
  return {
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${CONTENT}.sheet.main+xml"/>
<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${CONTENT}.worksheet+xml"/>
<Override PartName="/xl/styles.xml" ContentType="${CONTENT}.styles+xml"/></Types>`,
    "_rels/.rels": relationships({ officeDocument: "xl/workbook.xml" }),
    "xl/_rels/workbook.xml.rels": relationships({ worksheet: "worksheets/sheet1.xml", styles: "styles.xml" }),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONSHIPS}">
<sheets><sheet name="${escaped(sheetName)}" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    "xl/styles.xml": `<styleSheet ${MAIN}><fonts count="2"><font>${font}</font><font><b/>${font}</font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1" quotePrefix="1"/>
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" quotePrefix="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`,
  };
}

function sheetStart(top: readonly (readonly Cell[])[]): string {
  const columns = (top[0] ?? []).map((_, column) => {
    const lengths = top.map((row) => (typeof row[column] === "string" ? row[column].length + 2 : 0));
    const width = Math.min(Math.max(12, ...lengths), 40);
    return `<col min="${column + 1}" max="${column + 1}" width="${width}" customWidth="1"/>`;
  });
  const frozenHeader = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  return `${XML}<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">${frozenHeader}</sheetView></sheetViews>
${columns.length > 0 ? `<cols>${columns.join("")}</cols>` : ""}<sheetData>`;
}

function rowXml(row: readonly Cell[], line: number): string {
  const cells = row.map((cell, column) => {
    const start = `<c r="${columnLetters(column)}${line}"`;
    // Over 15 digits without an exponent would read back as an id.
    if (typeof cell === "number") return `${start}><v>${Math.abs(cell) < 1e15 ? cell : cell.toExponential()}</v></c>`;
    if (typeof cell === "boolean") return `${start} t="b"><v>${Number(cell)}</v></c>`;
    if (cell === "") return "";
    const style = line === 1 ? HEADER_STYLE : /^\p{L}/u.test(cellText(cell)) ? "" : GUARDED_STYLE;
    return `${start}${style} t="inlineStr"><is><t xml:space="preserve">${escaped(cell)}</t></is></c>`;
  });
  return `<row r="${line}">${cells.join("")}</row>`;
}

/** Refuses a table that no sheet can hold, header included. */
export function checkFitsSheet(rowCount: number): void {
  if (rowCount <= LIMITS.sheetRows) return;
  throw new InputError(`A sheet holds ${withCommas(LIMITS.sheetRows)} rows. Save this table as CSV.`);
}

/** Rows as a workbook of one sheet, a block at a time. Text is stored as text, never as a formula. */
export function* writeXlsx(rows: Iterable<readonly Cell[]>, sheetName: string): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  const addPart = (name: string): ZipDeflate => {
    const part = Object.assign(new ZipDeflate(name, { level: 3 }), { mtime: STAMP });
    zip.add(part);
    return part;
  };
  for (const [name, xml] of Object.entries(fixedParts(sheetName))) addPart(name).push(strToU8(XML + xml), true);

  const sheet = addPart("xl/worksheets/sheet1.xml");
  const top: (readonly Cell[])[] = [];
  let [block, line, hasStarted] = ["", 0, false];
  const flush = (isLast: boolean): Uint8Array[] => {
    sheet.push(strToU8(hasStarted ? block : sheetStart(top) + block), isLast);
    [block, hasStarted] = ["", true];
    if (isLast) zip.end();
    return ready.splice(0);
  };
  for (const row of rows) {
    checkFitsSheet(++line);
    if (line <= ROWS_THAT_SET_WIDTHS) top.push(row);
    block += rowXml(row, line);
    if (block.length >= BLOCK_LENGTH) yield* flush(false);
  }
  block += "</sheetData></worksheet>";
  yield* flush(true);
}
