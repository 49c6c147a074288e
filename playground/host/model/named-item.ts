import { deserializeRangeWithSheet, type IDefinedNamesServiceParam } from "@univerjs/engine-formula";
import { areaOf } from "../../grid/area.js";
import { Range } from "./range.js";
import type { Workbook } from "./workbook.js";

export class NamedItem {
  visible = true;

  constructor(
    private readonly workbook: Workbook,
    private readonly definition: IDefinedNamesServiceParam,
  ) {}

  get id(): string {
    return this.definition.id;
  }

  get name(): string {
    return this.definition.name;
  }

  getRangeOrNullObject(): Range | null {
    const reference = this.definition.formulaOrRefString.replace(/^=/, "");
    if (reference.includes("#REF!")) return null;
    const { sheetName, range } = deserializeRangeWithSheet(reference);
    const worksheet = this.workbook.worksheets.getItemOrNullObject(sheetName);
    return worksheet && new Range(worksheet, areaOf(range));
  }

  delete(): void {
    this.workbook.grid.mutate("formula.mutation.remove-defined-name", this.definition);
  }
}
