import type { Injector } from "@univerjs/core";
import {
  type BaseReferenceObject,
  ErrorType,
  ErrorValueObject,
  IFormulaCurrentConfigService,
  IFormulaRuntimeService,
  SuffixNodeFactory,
} from "@univerjs/engine-formula";

/** Univer parses `A1#` but always gives #VALUE!. This replaces the private method that evaluates it. */
export function supportSpillReferences(injector: Injector): void {
  function spillOf(anchor: BaseReferenceObject): object {
    if (!anchor.isReferenceObject()) return ErrorValueObject.create(ErrorType.REF);
    const { startRow: row, startColumn: column } = anchor.getRangePosition();
    const [unit, sheet] = [anchor.getUnitId(), anchor.getSheetId()];
    const thisPass = injector.get(IFormulaRuntimeService);
    const spills = thisPass.getUnitData()[unit]?.[sheet]?.getValue(row, column)
      ? thisPass.getUnitArrayFormula()
      : injector.get(IFormulaCurrentConfigService).getArrayFormulaRange();
    const range = spills[unit]?.[sheet]?.[row]?.[column];
    if (!range) return anchor;
    const spill: BaseReferenceObject = Object.assign(Object.create(Object.getPrototypeOf(anchor)), anchor);
    spill.setRefOffset(0, 0);
    spill.setRangeData({ ...range });
    return Object.assign(spill, { isCell: () => false, isRange: () => true });
  }

  const createNode = SuffixNodeFactory.prototype.checkAndCreateNodeType;
  SuffixNodeFactory.prototype.checkAndCreateNodeType = function (token) {
    const node = createNode.call(this, token);
    return node && Object.assign(node, { _handlerPound: spillOf });
  };
}
