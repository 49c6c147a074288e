import { CellValueType, type Injector, InterceptorEffectEnum } from "@univerjs/core";
import { IFunctionService } from "@univerjs/engine-formula";
import { INTERCEPTOR_POINT, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import { WHOLE_SHEET } from "./area.js";

const DIGITS_SHOWN = 7;
const AFTER_NUMBER_FORMATS = 1;

function rounded(value: number): number {
  const wholeDigits = Math.floor(Math.log10(Math.abs(value))) + 1;
  if (Math.abs(value) < 1e-4) return Number(value.toPrecision(3));
  return Number(value.toFixed(Math.max(0, DIGITS_SHOWN - Math.max(1, wholeDigits))));
}

/** Univer shows a number that is too long for its cell as 2.0792E-01, where Excel rounds it. Only the display changes. */
export function roundGeneralNumbers(injector: Injector): void {
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    priority: AFTER_NUMBER_FORMATS,
    displayOnly: true,
    effect: InterceptorEffectEnum.Value,
    handler: (cell, _, next) =>
      next(typeof cell?.v === "number" && cell.t !== CellValueType.BOOLEAN ? { ...cell, v: rounded(cell.v) } : cell),
  });
}

/** Univer refuses a SEQUENCE larger than the present sheet, even as an argument. */
export function allowLongSequences(injector: Injector): void {
  const sequence = injector.get(IFunctionService).getExecutor("SEQUENCE")!;
  const setSize = sequence.setSheetRowColumnCount.bind(sequence);
  sequence.setSheetRowColumnCount = () => setSize(WHOLE_SHEET.rows, WHOLE_SHEET.columns);
}
