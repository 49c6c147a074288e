import { Store } from "../state/store.js";
import { inExcel } from "./run.js";

/** How many edits each sheet has had since the pane opened, by sheet id. */
export const sheetEdits = new Store<Readonly<Record<string, number>>>({});

async function countEdit({ worksheetId }: { worksheetId: string }): Promise<void> {
  sheetEdits.update((edits) => ({ ...edits, [worksheetId]: (edits[worksheetId] ?? 0) + 1 }));
}

export function watchSheets(): Promise<void> {
  return inExcel(
    async (context) => {
      context.workbook.worksheets.onChanged.add(countEdit);
      context.workbook.worksheets.onDeleted.add(countEdit);
      await context.sync();
    },
    { waitForCellEdit: true },
  );
}
