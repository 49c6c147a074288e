import { IDefinedNamesService } from "@univerjs/engine-formula";
import { areaAddress, onSheet } from "../../../src/taskpane/sheets/addresses.js";
import type { Sheet } from "../../grid/sheet.js";
import { found, HostError, invalidArgument } from "../host-error.js";
import { NamedItem } from "./named-item.js";
import type { Range } from "./range.js";
import type { Workbook } from "./workbook.js";

const WHOLE_WORKBOOK = "AllDefaultWorkbook";

/** The names of the workbook, or of one sheet. Univer holds them, and moves them with their cells. */
export class NamedItemCollection {
  constructor(
    private readonly workbook: Workbook,
    private readonly scope?: Sheet,
  ) {}

  get items(): NamedItem[] {
    const { grid } = this.workbook;
    return Object.values(grid.injector.get(IDefinedNamesService).getDefinedNameMap(grid.id) ?? {})
      .filter(({ localSheetId = WHOLE_WORKBOOK }) => localSheetId === (this.scope?.id ?? WHOLE_WORKBOOK))
      .map((definition) => new NamedItem(this.workbook, definition));
  }

  add(name: string, range: Range): NamedItem {
    if (!/^[\p{L}_][\p{L}\d_.]*$/u.test(name) || /^([A-Z]{1,3}\d+|R|C)$/i.test(name)) {
      throw invalidArgument(`"${name}" is not a valid name.`);
    }
    if (this.getItemOrNullObject(name)) throw new HostError("ItemAlreadyExists", "That name is in use.");
    this.workbook.grid.mutate("formula.mutation.set-defined-name", {
      id: crypto.randomUUID(),
      name,
      formulaOrRefString: onSheet(range.worksheet.name, areaAddress(range.area, "$")),
      localSheetId: this.scope?.id ?? WHOLE_WORKBOOK,
    });
    return this.getItem(name);
  }

  getItem(name: string): NamedItem {
    return found(this.getItemOrNullObject(name));
  }

  getItemOrNullObject(name: string): NamedItem | null {
    return this.items.find((item) => item.id === name || item.name.toLowerCase() === name.toLowerCase()) ?? null;
  }
}
