import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect } from "vitest";
import { cellAddress } from "../../src/taskpane/sheets/addresses.js";

const fromAxe = createRequire(createRequire(import.meta.url).resolve("@axe-core/playwright"));
const AXE = readFileSync(fromAxe.resolve("axe-core/axe.min.js"), "utf8");

/** The pane's present screen has no violation that axe can find, and needs no sideways scrolling. */
export async function expectAccessible({ pane }) {
  if (!(await pane.evaluate(() => "axe" in window))) await pane.evaluate(AXE);
  const found = await pane.evaluate(async () => {
    // A colour is judged once it has finished changing.
    await Promise.allSettled(
      document
        .getAnimations()
        .filter((one) => one instanceof CSSTransition)
        .map((one) => one.finished),
    );
    // Fluent puts hidden elements around a group of controls to steer the Tab key. They pass focus on at once.
    const { violations } = await window.axe.run({ exclude: ["[data-tabster-dummy]"] }, { resultTypes: ["violations"] });
    const { scrollWidth, clientWidth } = document.documentElement;
    return [
      ...violations.flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
      ),
      ...(scrollWidth > clientWidth ? [`The screen is ${scrollWidth} px wide, in a pane of ${clientWidth}.`] : []),
    ];
  });
  expect(found).toEqual([]);
}

/**
 * The block of a result sheet whose title starts with `title`: its cells, its address and its first cell's entry.
 * It ends at the first blank row, and at the first blank header or after `width` columns.
 */
export async function blockOf(excel, sheetName, title, width = undefined) {
  const cells = await excel.values(`${sheetName}!`);
  const isTitle = (cell) => typeof cell === "string" && cell.startsWith(title);
  const titleRow = cells.findIndex((row, index) => index >= 3 && (index === 3 ? row : row.slice(0, 1)).some(isTitle));
  expect(titleRow, `${sheetName} has a block titled ${title}`).toBeGreaterThan(0);
  const [top, left] = [titleRow + 2, cells[titleRow].findIndex(isTitle)];
  const right = left + (width ?? [...cells[top].slice(left), ""].indexOf(""));
  const rows = cells.slice(top).map((row) => row.slice(left, right));
  const values = rows.slice(
    0,
    [...rows, []].findIndex((row) => row.every((cell) => cell === "")),
  );
  const corner = `${sheetName}!${cellAddress(top, left)}`;
  const [[entry]] = await excel.formulas(corner);
  return { values, entry, corner, at: (row, column) => `${sheetName}!${cellAddress(top + row, left + column)}` };
}

/** A table to compare with: the grid keeps 15 significant digits at most. */
export function nearly(table) {
  const near = (value) => expect.closeTo(value, 9 - Math.max(0, Math.ceil(Math.log10(Math.abs(value) || 1))));
  return table.map((row) => row.map((cell) => (typeof cell === "number" ? near(cell) : cell)));
}
