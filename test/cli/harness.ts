import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable, Writable } from "node:stream";
import Papa from "papaparse";
import { afterAll } from "vitest";
import { run } from "../../src/cli/program.js";
import type { Table } from "../../src/tables/cells.js";

/** A folder that is removed after the test file. `save` writes a file there, and returns its path. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "bonus-malus-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  const save = (name: string, content: string | Uint8Array) => (writeFileSync(path(name), content), path(name));
  return { folder, path, save };
}

export function csvOf(rows: unknown[][], options: Papa.UnparseConfig = {}): string {
  return Papa.unparse(rows, { newline: "\n", ...options }) + (options.newline ?? "\n");
}

/** CSV as cells, read by Papa Parse and not by the code under test. */
export function tableOf(csv: string): Table {
  const { data } = Papa.parse<string[]>(csv, { delimiter: ",", skipEmptyLines: true });
  return data.map((row) => row.map((text) => (String(Number(text)) === text ? Number(text) : text)));
}

/** Runs the command line in this process. */
export async function bonusMalus(argv: string[], { stdin = "" as string | Uint8Array, isTTY = false } = {}) {
  const written = { stdout: "", stderr: "" };
  const stream = (name: keyof typeof written) =>
    Object.assign(new Writable({ write: (chunk, _, done) => ((written[name] += chunk), done()) }), { isTTY });
  const input = Object.assign(Readable.from([Buffer.from(stdin)]), { isTTY });
  const code = await run(argv, { stdin: input, stdout: stream("stdout"), stderr: stream("stderr") });
  return { code, ...written };
}
