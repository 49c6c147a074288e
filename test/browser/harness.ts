import { afterEach, beforeAll, expect, TestRunner } from "vitest";
import { startPlayground } from "../../scripts/open-playground.js";

/**
 * Gives a test file `open(options)`, which resolves to `{ page, pane, excel, faults }`: the playground's page, the
 * pane's frame, and the methods of playground/page/driver.ts. A workbook opened in a test closes after it, and one
 * opened in `beforeAll` after the file. A fault in any of them fails the test that caused it.
 */
export function usePlayground(serverOptions = {}) {
  let playground;
  const workbooks = new Set();

  beforeAll(async () => {
    playground = await startPlayground(serverOptions);
    return playground.stop;
  });

  afterEach(async () => {
    const faults = [...workbooks].flatMap((workbook) => workbook.faults.splice(0));
    for (const workbook of workbooks) {
      if (workbook.isShared) continue;
      workbooks.delete(workbook);
      await workbook.close();
    }
    expect(faults).toEqual([]);
  });

  return async (options = {}) => {
    const workbook = { ...(await playground.open(options)), isShared: !TestRunner.getCurrentTest() };
    workbooks.add(workbook);
    return workbook;
  };
}

/** Types into a cell with the keyboard, as a person would. */
export async function typeInCell({ page, excel }, address, text) {
  await page.locator('canvas[id^="univer-sheet-main-canvas"]').click({ position: await excel.cellCentre(address) });
  await page.keyboard.type(text[0]);
  await page.keyboard.insertText(text.slice(1));
  await page.keyboard.press("Enter");
  await expect.poll(async () => (await excel.formulas(address))[0][0]).not.toBe("");
}
