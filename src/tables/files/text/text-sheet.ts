import type { Note } from "../../../engine/notes.js";
import { type Chunks, peek, slices } from "../bytes.js";
import { FileFault, placing, type ReadOptions, type RowListener, type Sheet, type SheetForm } from "../sheet.js";
import { detectDialect } from "./dialect.js";
import { decode } from "./encoding.js";
import { Scanner } from "./scanner.js";

const SAMPLE_LENGTH = 2 ** 17;
/** A longer text takes fresh pages of memory, which cost a good part of the time to scan it. */
const PIECE_BYTES = 2 ** 15;

async function* inPieces(chunks: Chunks): Chunks {
  for await (const chunk of chunks) yield* slices(chunk, PIECE_BYTES);
}

function checkIsTable(head: string): void {
  const top = head.slice(0, 1000);
  const controls = [...top].filter((character) => character < "\t").length;
  if (controls > 8 && controls > top.length / 50) {
    throw new FileFault("this is not a text file or a workbook. Export the table as CSV or xlsx.");
  }
  if (/^\s*<(\?xml|!doctype|html|table)\b/i.test(top)) {
    throw new FileFault("this is a web page or XML. Open it in Excel, and save it as xlsx or CSV.");
  }
}

/** A CSV, TSV or similar file. */
export function textSheet(label: string, chunks: Chunks, options: ReadOptions): Sheet {
  let scanner: Scanner | undefined;
  const read = async (onRow: RowListener): Promise<SheetForm> => {
    const notes: Note[] = [];
    const { head, whole } = await peek(decode(inPieces(chunks), options, notes), SAMPLE_LENGTH);
    const top = head.join("");
    checkIsTable(top);
    const isWhole = top.length < SAMPLE_LENGTH;
    const { separator, isDeclared, decimalMark } = detectDialect(top, isWhole, options.columns ?? []);
    const form: SheetForm = { decimalMark, impliedMark: separator === "," ? "." : undefined, notes };
    for await (const piece of whole) {
      scanner ??= new Scanner(separator, isDeclared ? (row) => (row.line > 1 ? onRow(row) : undefined) : onRow);
      if (scanner.push(piece)) return form;
    }
    form.endsAbruptly = scanner?.isInsideLine;
    scanner?.push("", true);
    return form;
  };
  const place = (): string => (scanner ? `${label}, line ${scanner.line}` : label);
  return { label, read: (onRow) => placing(place, () => read(onRow)) };
}
