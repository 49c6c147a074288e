import { InputError } from "../../engine/errors.js";
import { isBlank, matchKey, type Table } from "../cells.js";
import { type InputFile, type ReadOptions, readRows } from "./read-file.js";

const MODEL_HEADERS = ["Section", "Name", "Level", "Estimate"];
const MOST_TITLE_ROWS = 10;

/** A model table, wherever on its sheet it starts. Its rows keep their numbers, for messages. */
export async function readModelFile(file: InputFile, options: ReadOptions): Promise<Table> {
  const rows = await readRows(file, { ...options, columns: MODEL_HEADERS });
  const startIn = (row: Table[number]): number =>
    row.findIndex((_, left) => MODEL_HEADERS.every((header, at) => matchKey(row[left + at]) === matchKey(header)));
  const top = rows.findIndex((row) => startIn(row) >= 0);
  if (top < 0) throw new InputError(`${file.name}: there is no model table here. Give a file that fit wrote.`);
  const left = startIn(rows[top]);
  const right = [...rows[top], ""].findIndex((cell, at) => at > left && isBlank(cell));
  return rows.slice(Math.max(0, top - MOST_TITLE_ROWS)).map((row) => row.slice(left, right));
}
