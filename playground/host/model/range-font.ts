import type { IStyleData } from "@univerjs/core";

export class RangeFont {
  constructor(private readonly apply: (style: IStyleData) => void) {}

  set bold(isBold: boolean) {
    this.apply({ bl: Number(isBold) });
  }

  set italic(isItalic: boolean) {
    this.apply({ it: Number(isItalic) });
  }

  set color(rgb: string) {
    this.apply({ cl: { rgb } });
  }

  set size(points: number) {
    this.apply({ fs: points });
  }
}
