import * as Plot from "@observablehq/plot";
import { rangeOf } from "../grid/area.js";
import type { Grid } from "../grid/grid.js";
import type { Chart } from "../host/model/chart.js";
import type { Workbook } from "../host/model/workbook.js";

const MILLISECONDS_BETWEEN_DRAWINGS = 100;
const MOST_TICKS = 12;
const COLOURS = ["#156082", "#e97132", "#196b24", "#0f9ed5", "#a02b93", "#4ea72e"];

interface Point {
  series: string;
  position: number;
  category: string;
  value: number;
}

function pointsOf(chart: Chart): Point[] {
  return chart.series.items.flatMap(({ name, valuesRange, categoriesRange }) => {
    const rows = categoriesRange?.values ?? [];
    const categories = rows.length === 1 ? rows[0] : rows.map((cells) => cells.join(" "));
    return (valuesRange?.values ?? []).flat().map((value, position) => ({
      series: name,
      position,
      category: String(categories[position] ?? position + 1),
      // Excel plots text as 0, and leaves an error out.
      value: typeof value === "number" ? value : String(value).startsWith("#") ? NaN : 0,
    }));
  });
}

function plot(chart: Chart, points: Point[], width: number, height: number): Element {
  const categories = new Map(points.map(({ position, category }) => [position, category]));
  const every = Math.ceil(categories.size / MOST_TICKS);
  const categoryAxis = {
    label: chart.axes.categoryAxis.title.text || null,
    ticks: [...categories.keys()].filter((position) => position % every === 0),
    tickFormat: (position: number) => categories.get(position),
  };
  const line = { x: "position", y: "value", stroke: "series", marker: chart.chartType !== "Line" };
  return Plot.plot({
    title: chart.title.text,
    width,
    height: height - (chart.legend.visible ? 70 : 36),
    marginBottom: 36,
    marginLeft: 50,
    y: { grid: true, label: chart.axes.valueAxis.title.text || null },
    color: { domain: chart.series.items.map(({ name }) => name), range: COLOURS, legend: chart.legend.visible },
    ...(chart.chartType === "ColumnClustered"
      ? {
          fx: categoryAxis,
          x: { axis: null },
          marks: [Plot.barY(points, { fx: "position", x: "series", y: "value", fill: "series" })],
        }
      : { x: { ...categoryAxis, type: "point" }, marks: [Plot.line(points, line)] }),
  });
}

/** Univer's free edition has no charts, so the active sheet's are sketched on a layer above the grid. */
export function showCharts(grid: Grid, workbook: Workbook, layer: HTMLElement): void {
  const drawn = new WeakMap<Chart, { content: string; element: HTMLElement }>();

  function place(chart: Chart, left: number, top: number): HTMLElement {
    const { facade } = chart.worksheet.sheet;
    const { startRow, startColumn, endRow, endColumn } = rangeOf(chart.area);
    const [first, last] = [
      facade.getRange(startRow, startColumn).getCell(),
      facade.getRange(endRow, endColumn).getCell(),
    ];
    const [width, height, points] = [last.endX - first.startX, last.endY - first.startY, pointsOf(chart)];
    const content = JSON.stringify([width, height, points, chart.title, chart.legend, chart.axes]);
    if (drawn.get(chart)?.content !== content) {
      const element = Object.assign(document.createElement("div"), { className: "chart" });
      element.append(plot(chart, points, width, height));
      drawn.set(chart, { content, element });
    }
    const { element } = drawn.get(chart)!;
    element.style.cssText = `left:${first.startX - left}px;top:${first.startY - top}px;width:${width}px;height:${height}px`;
    return element;
  }

  function draw(): void {
    const { charts, sheet } = workbook.worksheets.getActiveWorksheet();
    const element = document.querySelector(`canvas[id^="univer-sheet-main-canvas"]`);
    if (charts.items.length === 0 || !element) return layer.replaceChildren();
    sizes.observe(element);
    const canvas = element.getBoundingClientRect();
    const origin = sheet.facade.getRange(0, 0).getCell();
    const { sheetViewStartRow, sheetViewStartColumn, offsetX, offsetY } = sheet.facade.getScrollState();
    const corner = sheet.facade.getRange(sheetViewStartRow, sheetViewStartColumn).getCell();
    const zoom = sheet.facade.getZoom();
    layer.style.cssText = `left:${canvas.left + origin.startX * zoom}px;top:${canvas.top + origin.startY * zoom}px;
      width:${canvas.width / zoom - origin.startX}px;height:${canvas.height / zoom - origin.startY}px;scale:${zoom}`;
    layer.replaceChildren(
      ...charts.items.map((chart) => place(chart, corner.startX + offsetX, corner.startY + offsetY)),
    );
  }

  let timer: ReturnType<typeof setTimeout> | undefined;
  const drawSoon = (): void => {
    timer ??= setTimeout(() => {
      timer = undefined;
      draw();
    }, MILLISECONDS_BETWEEN_DRAWINGS);
  };
  grid.onCommand(/./, drawSoon);
  // The grid takes its new size some time after the window does.
  const sizes = new ResizeObserver(drawSoon);
}
