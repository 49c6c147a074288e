import { found, oneOf } from "../host-error.js";
import { Chart, CHART_TYPES } from "./chart.js";
import { Range } from "./range.js";
import type { Worksheet } from "./worksheet.js";

export class ChartCollection {
  readonly items: Chart[] = [];

  constructor(private readonly worksheet: Worksheet) {}

  /** Like Excel, it starts with a series for each column of the source. */
  add(type: string, source: Range, seriesBy = "Auto"): Chart {
    oneOf(seriesBy, ["Auto", "Columns"]);
    const chart = new Chart(oneOf(type, CHART_TYPES), this.worksheet);
    const { area } = source;
    for (let column = 0; column < area.columns; column++) {
      const values = new Range(source.worksheet, { ...area, column: area.column + column, columns: 1 });
      chart.series.add(`Series${column + 1}`).setValues(values);
    }
    this.items.push(chart);
    return chart;
  }

  getItem(idOrName: string): Chart {
    return found(this.items.find(({ id, name }) => idOrName === id || idOrName === name));
  }
}
