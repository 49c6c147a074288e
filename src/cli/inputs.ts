import { createReadStream, existsSync, fstatSync } from "node:fs";
import { stat } from "node:fs/promises";
import { InputError } from "../engine/errors.js";
import type { Table } from "../tables/cells.js";
import { costColumns } from "../tables/credibility/read-costs.js";
import type { ColumnStore } from "../tables/data/column-store.js";
import { type InputFile, readColumns, type ReadOptions } from "../tables/files/read-file.js";
import { readSettingsFile } from "../tables/files/settings-file.js";
import type { Settings } from "../tables/settings.js";
import type { Output } from "./output.js";
import { rethrowAs } from "./system-errors.js";
import type { Messages, Terminal } from "./terminal.js";

/** A file that is known to exist. It is opened when it is read. */
export interface Source {
  file: InputFile;
  options: ReadOptions;
}

async function* bytesOf(path: string): AsyncIterable<Uint8Array> {
  try {
    yield* createReadStream(path, { highWaterMark: 2 ** 18 });
  } catch (error) {
    rethrowAs(InputError, path)(error);
  }
}

/** The files that a run reads. */
export class Inputs {
  private hasUsedStandardInput = false;

  constructor(
    private readonly terminal: Terminal,
    private readonly messages: Messages,
    private readonly output: Output,
    private readonly encoding: string | undefined,
  ) {}

  /** `argument` is a path, `book.xlsx#Sheet`, or `-` for standard input. */
  async find(argument: string, sheet?: string): Promise<Source> {
    const [, path = argument, named = sheet] = (!existsSync(argument) && /^(.+?\.xls[xm])#(.+)$/i.exec(argument)) || [];
    const options = { sheet: named, encoding: this.encoding, onProgress: this.messages.progress };
    if (path === "-") return { file: this.standardInput(), options };
    const status = await stat(path).catch(rethrowAs(InputError, path));
    this.output.checkIsNot(status);
    return { file: { name: path, content: bytesOf(path), size: status.size }, options };
  }

  async findOptional(argument: string | undefined): Promise<Source | undefined> {
    return argument === undefined ? undefined : this.find(argument);
  }

  private standardInput(): InputFile {
    const { stdin } = this.terminal;
    if (stdin.isTTY) throw new InputError("No data was given. Name a file, or pipe one in.");
    if (this.hasUsedStandardInput) throw new InputError("Standard input can stand for one file only. Name the others.");
    this.hasUsedStandardInput = true;
    if (stdin.fd !== undefined) this.output.checkIsNot(fstatSync(stdin.fd));
    return { name: "standard input", content: stdin };
  }
}

export function loadData(
  { file, options }: Source,
  columns: readonly string[],
  optionalColumns: readonly string[] = [],
): Promise<ColumnStore> {
  return readColumns(file, { ...options, columns, optionalColumns });
}

/** Without the setting `cost`, the formula either needs no costs or says what is missing. */
export async function loadCosts(source: Source | undefined, settings: Settings): Promise<ColumnStore | undefined> {
  return source && loadData(source, settings.has("cost") ? costColumns(settings) : []);
}

export function loadSettings({ file, options }: Source): Promise<Table> {
  return readSettingsFile(file, options);
}
