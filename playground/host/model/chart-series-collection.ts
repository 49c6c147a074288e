import { found } from "../host-error.js";
import { ChartSeries } from "./chart-series.js";

export class ChartSeriesCollection {
  readonly items: ChartSeries[] = [];

  add(name = `Series${this.items.length + 1}`): ChartSeries {
    const series: ChartSeries = new ChartSeries(name, () => this.items.splice(this.items.indexOf(series), 1));
    this.items.push(series);
    return series;
  }

  getItemAt(index: number): ChartSeries {
    return found(this.items[index]);
  }
}
