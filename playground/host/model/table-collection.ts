import { found } from "../host-error.js";
import type { Table } from "./table.js";

export class TableCollection {
  constructor(readonly everMade: Table[]) {}

  /** A table goes with its sheet. */
  get items(): Table[] {
    return this.everMade.filter(({ worksheet }) => worksheet.sheet.grid.findSheet(worksheet.id));
  }

  getItem(idOrName: string): Table {
    return found(this.getItemOrNullObject(idOrName));
  }

  getItemOrNullObject(idOrName: string): Table | null {
    return this.items.find(({ id, name }) => id === idOrName || name.toLowerCase() === idOrName.toLowerCase()) ?? null;
  }
}
