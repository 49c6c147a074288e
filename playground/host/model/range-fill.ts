import type { IStyleData } from "@univerjs/core";

export class RangeFill {
  constructor(private readonly apply: (style: IStyleData) => void) {}

  set color(rgb: string) {
    this.apply({ bg: { rgb } });
  }
}
