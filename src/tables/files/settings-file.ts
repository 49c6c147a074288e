import type { Table } from "../cells.js";
import { LIMITS } from "../limits.js";
import { chunksOf, counting, joinBytes } from "./bytes.js";
import { readRows } from "./read-file.js";
import { checkFileLimit, type InputFile, placing, type ReadOptions } from "./sheet.js";
import { decode } from "./text/encoding.js";

const COMMENT = /^\s*#/;

/**
 * Settings as a formula would get them. The file is text with `name=value` on each line and `#` before a comment, or
 * a table with a name in its first column.
 */
export function readSettingsFile(file: InputFile, options: ReadOptions): Promise<Table> {
  const check = (bytes: number): void =>
    checkFileLimit(bytes, LIMITS.settingsBytes, "bytes of settings", "Check that this is the settings file.");
  const read = async (): Promise<Table> => {
    const chunks: Uint8Array[] = [];
    for await (const chunk of counting(chunksOf(file.content), check)) chunks.push(chunk);
    const asTable = (): Promise<Table> => readRows({ name: file.name, content: chunksOf(chunks) }, options);
    if (String.fromCharCode(...joinBytes(chunks).subarray(0, 2)) === "PK") return asTable();
    let text = "";
    for await (const piece of decode(chunksOf(chunks), options, [])) text += piece;
    const lines = text.split(/\r\n?|\n/).filter((line) => line.trim() !== "" && !COMMENT.test(line));
    if (/^[^,;\t|"]*=/.test(lines[0] ?? "=")) return [[lines.join("\n")]];
    return (await asTable()).filter(([name]) => !COMMENT.test(String(name)));
  };
  return placing(() => file.name, read);
}
