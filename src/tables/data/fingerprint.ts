import type { Codes, ColumnStore } from "./column-store.js";

/** Four lanes of a multiply-and-rotate hash, each fed every fourth word and the lane before it. */
class Hash {
  private readonly lanes = Int32Array.of(0x243f6a88, 0x13198a2e, 0x299f31d0, 0x082efa98);

  add(words: Codes): void {
    let [a, b, c, d] = this.lanes;
    const whole = words.length - (words.length % 4);
    for (let index = 0; index < whole; index += 4) {
      const carried = d;
      d = (mix(d, words[index + 3]) + c) | 0;
      c = (mix(c, words[index + 2]) + b) | 0;
      b = (mix(b, words[index + 1]) + a) | 0;
      a = mix(a ^ carried, words[index]);
    }
    const [x = 0, y = 0, z = 0] = words.subarray(whole);
    this.lanes.set([mix(a, x), mix(b, y), mix(c, z), mix(d, words.length)]);
  }

  addTexts(texts: readonly string[]): void {
    const words = new Int32Array(texts.reduce((total, text) => total + text.length + 1, 0));
    let count = 0;
    for (const text of texts) {
      for (let index = 0; index < text.length; index++) words[count++] = text.charCodeAt(index);
      words[count++] = -1;
    }
    this.add(words);
  }

  toString(): string {
    return this.lanes.join();
  }
}

function mix(lane: number, word: number): number {
  const stirred = Math.imul(lane ^ word, 0x9e3779b1);
  return Math.imul(stirred ^ (stirred >>> 15), 0x85ebca6b);
}

/** A text that differs between two tables that differ, barring a collision of a 128-bit hash. */
export function fingerprintOf({ columns, rowCount, totalLabelRows, blankRows, ...rest }: ColumnStore): string {
  const hash = new Hash();
  const shapes = columns.map((column) => {
    if (!column) return null;
    const { numbers, codes, texts, ...others } = column;
    if (numbers) hash.add(new Int32Array(numbers.buffer, numbers.byteOffset, 2 * rowCount));
    if (codes) hash.add(codes.subarray(0, rowCount));
    hash.addTexts(texts);
    return [Boolean(numbers), Boolean(codes), others];
  });
  for (const rows of [totalLabelRows, blankRows]) hash.add(Int32Array.from(rows));
  const description = JSON.stringify([rowCount, shapes, rest], (_, value: unknown) =>
    value instanceof Int32Array ? hash.add(value) : value,
  );
  return `${hash.toString()} ${description}`;
}
