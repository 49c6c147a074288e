import { Parser } from "saxen";
import { LIMITS } from "../../limits.js";
import type { Chunks } from "../bytes.js";
import { checkFileLimit, FileFault } from "../sheet.js";
import { decode } from "../text/encoding.js";

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix. */
export interface XmlListener {
  open?(name: string, attributes: () => Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
  /** Asked after each piece of the file. */
  hasEnough?(): boolean;
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** For a file that arrived whole, but that the program which wrote it got wrong. */
export function invalidWorkbook(fault: string): FileFault {
  return new FileFault(`the workbook cannot be read, because ${fault}. Open it in Excel, and save it again.`);
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === "1" || attribute === "true";
}

function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g, (entity, name?: string, code?: string) => {
    const point = Number(`0${code}`);
    return name ? ENTITIES[name] : point <= 0x10ffff ? String.fromCodePoint(point) : entity;
  });
}

/** A workbook writes a character that XML cannot hold as _x000D_ (ECMA-376, ST_Xstring). */
export function workbookText(text: string): string {
  const character = (_: string, code: string): string => String.fromCharCode(parseInt(code, 16));
  const plain = text.includes("_x") ? text.replace(/_x([\da-fA-F]{4})_/g, character) : text;
  checkFileLimit(plain.length, LIMITS.fieldLength, "characters in a cell", "Shorten the text.");
  return plain;
}

export async function readXml(chunks: Chunks, listener: XmlListener): Promise<void> {
  const parser = new Parser();
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  let sinceLastEnd = 0;
  parser.on("openTag", (name, attributes) => listener.open?.(local(name), attributes));
  parser.on("closeTag", (name) => {
    sinceLastEnd = 0;
    listener.close?.(local(name));
  });
  parser.on("text", (text) => listener.text?.(decodeEntities(text)));
  parser.on("cdata", (text) => listener.text?.(text));
  parser.on("error", () => {
    throw invalidWorkbook("its XML is not well formed");
  });
  // The parser drops an attribute that it cannot follow, and a cell without its type would be read as a number.
  parser.on("warn", ({ message }) => {
    if (message.includes("attribute")) throw invalidWorkbook("its XML has an attribute in an unusual form");
  });
  for await (const piece of decode(chunks, { encoding: "utf-8" }, [])) {
    checkFileLimit((sinceLastEnd += piece.length), LIMITS.lineLength, "characters in a cell", "Shorten the text.");
    parser.write(piece);
    if (listener.hasEnough?.()) return;
  }
  parser.end();
}

/** The attributes of each element of a small part, with the names of the element and its parent. */
export async function readElements(chunks: Chunks): Promise<{ name: string; parent?: string; values: Attributes }[]> {
  const elements: { name: string; parent?: string; values: Attributes }[] = [];
  const path: string[] = [];
  await readXml(chunks, {
    open(name, attributes) {
      const values = Object.entries(attributes()).map(([key, value]) => [
        key.split(":").at(-1),
        decodeEntities(value!),
      ]);
      elements.push({ name, parent: path.at(-1), values: Object.fromEntries(values) as Attributes });
      checkFileLimit(elements.length, LIMITS.sheetRows, "names or styles", "Copy the data to a new workbook.");
      path.push(name);
    },
    close: () => void path.pop(),
  });
  return elements;
}
