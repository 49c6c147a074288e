import type { Numbers } from "../../engine/portfolio/grouping.js";
import type { ColumnStore } from "./column-store.js";

const ENCODER = new TextEncoder();

/** Four lanes of a multiply-and-rotate hash, each fed every fourth word and the lane before it. */
class Hash {
  private readonly lanes = Int32Array.of(0x243f6a88, 0x13198a2e, 0x299f31d0, 0x082efa98);

  addArray({ buffer, byteOffset, byteLength }: Numbers | Uint8Array): void {
    this.add(new Int32Array(buffer, byteOffset, byteLength >> 2));
    this.add(Int32Array.from(new Uint8Array(buffer, byteOffset, byteLength).subarray(byteLength & ~3)));
  }

  add(words: Int32Array): void {
    const { lanes } = this;
    const whole = words.length & ~3;
    stir(lanes, words, whole);
    for (let index = whole; index < words.length; index++) lanes[index & 3] = mix(lanes[index & 3], words[index]);
    lanes[3] = mix(lanes[3], words.length);
  }

  addTexts(texts: readonly string[]): void {
    // JSON marks where each text ends, and the engine writes it far faster than a loop could.
    for (let from = 0; from < texts.length; from += 4_096)
      this.addArray(ENCODER.encode(JSON.stringify(texts.slice(from, from + 4_096))));
  }

  toString(): string {
    return this.lanes.join();
  }
}

function stir(lanes: Int32Array, words: Int32Array, count: number): void {
  for (let index = 0; index < count; index += 4) {
    const carried = lanes[3];
    lanes[3] = mix(carried, words[index + 3]) + lanes[2];
    lanes[2] = mix(lanes[2], words[index + 2]) + lanes[1];
    lanes[1] = mix(lanes[1], words[index + 1]) + lanes[0];
    lanes[0] = mix(lanes[0] ^ carried, words[index]);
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
    if (numbers) hash.addArray(numbers.subarray(0, rowCount));
    if (codes) hash.addArray(codes.subarray(0, rowCount));
    hash.addTexts(texts);
    return [numbers?.BYTES_PER_ELEMENT, codes?.BYTES_PER_ELEMENT, others];
  });
  for (const rows of [totalLabelRows, blankRows]) hash.add(Int32Array.from(rows));
  const description = JSON.stringify([rowCount, shapes, rest], (_, value: unknown) =>
    value instanceof Int32Array ? hash.add(value) : value,
  );
  return `${hash.toString()} ${description}`;
}
