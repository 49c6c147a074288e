import { type Cell, cellText } from "../cells.js";
import { FORMULA_LIKE } from "./text/fields.js";

const BLOCK_LENGTH = 2 ** 20;
/** Any separator that a reader might guess, spaces that it would trim, and digits that it would take for a number. */
const NEEDS_QUOTES = /[",;|]|[^ -\uffff]|^\s|\s$|^'?-?\d+\.\d|^sep=|^</i;

function field(cell: Cell): string {
  if (typeof cell === "number") return String(cell);
  if (typeof cell === "boolean") return cellText(cell);
  // An apostrophe keeps a spreadsheet from running the text as a formula. Our reader takes it off again.
  const text = FORMULA_LIKE.test(cell) ? `'${cell}` : cell;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * Rows as UTF-8 text, a block at a time, with numbers at full precision. If the first block is not all ASCII, it gets
 * the byte-order mark without which Excel garbles accents.
 */
export function* writeCsv(rows: Iterable<readonly Cell[]>, separator = ","): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let block = "";
  let isFirst = true;
  const flush = (): Uint8Array => {
    const bytes = encoder.encode(isFirst && /[^\t-~]/.test(block) ? `\ufeff${block}` : block);
    [block, isFirst] = ["", false];
    return bytes;
  };
  for (const row of rows) {
    block += `${row.map(field).join(separator)}\n`;
    if (block.length >= BLOCK_LENGTH) yield flush();
  }
  yield flush();
}
