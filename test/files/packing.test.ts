import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { strToU8, Zip, ZipDeflate, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { chunksOf } from "../../src/tables/files/bytes.js";
import { gunzip } from "../../src/tables/files/packing/gzip.js";
import { readRows } from "../../src/tables/files/read-file.js";
import { fileOf } from "./forms.js";

const CSV = "a,b\n1,2\n";
const ROWS = [
  ["a", "b"],
  [1, 2],
];
const read = (...parts: (Uint8Array | string)[]) =>
  readRows(fileOf(Buffer.concat(parts.map((part) => Buffer.from(part)))));

function changed(bytes: Uint8Array, change: (copy: Buffer) => unknown): Buffer {
  const copy = Buffer.from(bytes);
  change(copy);
  return copy;
}

describe("gzip (RFC 1952)", () => {
  const packed = gzipSync(CSV);

  it("gives back what zlib packed, in any members, with any padding, however the bytes arrive", () => {
    const member = fc.record({
      text: fc.tuple(fc.string(), fc.constantFrom(0, 1, 9, 9_000)).map(([text, times]) => text.repeat(times)),
      level: fc.constantFrom(0, 1, 9),
      padding: fc.constantFrom(0, 1, 512),
    });
    return fc.assert(
      fc.asyncProperty(fc.array(member, { minLength: 1, maxLength: 4 }), fc.nat(3), async (members, size) => {
        const bytes = Buffer.concat(
          members.flatMap(({ text, level, padding }) => [gzipSync(text, { level }), Buffer.alloc(padding)]),
        );
        const pieceLength = bytes.length > 5_000 ? 4_999 : [1, 7, 100, Infinity][size];
        const unpacked: Uint8Array[] = [];
        for await (const chunk of gunzip(chunksOf(fileOf(bytes, "a.gz", pieceLength).content))) unpacked.push(chunk);
        expect(Buffer.concat(unpacked).toString()).toBe(members.map(({ text }) => text).join(""));
      }),
      { seed: 7, numRuns: 60 },
    );
  });

  it("skips a header's extra field, name, comment and checksum", async () => {
    const header = changed(packed.subarray(0, 10), (copy) => (copy[3] = 2 + 4 + 8 + 16));
    expect(await read(header, "\x03\0\0\0\0", "a.csv\0", "note\0", "cc", packed.subarray(10))).toEqual(ROWS);
  });

  it("is refused wherever a member is cut", async () => {
    for (let length = 1; length < packed.length; length++) {
      await expect(read(packed, packed.subarray(0, length))).rejects.toThrow("the gzip file is cut short");
    }
  });

  it.each([8, 4])("is refused if the trailer differs %d bytes from the end", (back) =>
    expect(read(changed(packed, (copy) => (copy[copy.length - back] ^= 1)))).rejects.toThrow(
      "do not match their checksum",
    ),
  );

  it.each(["3,4\n", "\0\0\x003,4\n"])("is refused if %j follows it", (rest) =>
    expect(read(packed, rest)).rejects.toThrow("other bytes follow"),
  );
});

describe("zip (PKWARE's APPNOTE)", () => {
  const archive = Buffer.from(zipSync({ "a.csv": strToU8(CSV) }, { level: 0 }));
  const [directory, end] = [archive.indexOf("PK\x01\x02"), archive.length - 22];

  it("passes over folders, and what macOS and Windows add", async () => {
    const clutter = ["data/", "__MACOSX/data/._a.csv", "data/.DS_Store", "._a.csv", "data/Thumbs.db"];
    const files = Object.fromEntries(clutter.map((name) => [name, strToU8("")]));
    expect(await read(zipSync({ ...files, "data/a.csv": strToU8(CSV) }))).toEqual(ROWS);
  });

  it("takes sizes that follow the data, as a streaming writer gives them", async () => {
    const chunks: Uint8Array[] = [];
    const [zip, entry] = [new Zip((_, chunk) => void chunks.push(chunk)), new ZipDeflate("a.csv")];
    zip.add(entry);
    entry.push(strToU8(CSV), true);
    zip.end();
    expect(await read(...chunks)).toEqual(ROWS);
  });

  it("takes sizes and offsets in 64 bits", async () => {
    const longs = (...values: number[]) => new Uint8Array(BigUint64Array.from(values, BigInt).buffer);
    const entry = changed(archive.subarray(directory, end), (copy) => {
      for (const field of [20, 24, 42]) copy.writeInt32LE(-1, field);
      copy.writeUInt16LE(28, 30);
    });
    const end64 = ["PK\x06\x06", longs(44), Buffer.alloc(12), longs(1, 1, entry.length + 28, directory)];
    const locator = ["PK\x06\x07\0\0\0\0", longs(end + 28), "\x01\0\0\0"];
    const last = changed(archive.subarray(end), (copy) => copy.fill(0xff, 8, 20));
    const extra = ["\x01\0\x18\0", longs(CSV.length, CSV.length, 0)];
    expect(await read(archive.subarray(0, directory), entry, ...extra, ...end64, ...locator, last)).toEqual(ROWS);
  });

  it("is not misled by a comment that looks like the archive's end", async () => {
    const comment = "PK\x05\x06".padEnd(30, "x");
    const announced = changed(archive, (copy) => copy.writeUInt16LE(comment.length, end + 20));
    expect(await read(announced, comment)).toEqual(ROWS);
  });

  it.each<[string, (copy: Buffer) => unknown]>([
    ["is encrypted", (copy) => (copy[directory + 8] |= 1)],
    ["packed with Deflate64", (copy) => (copy[directory + 10] = 9)],
    ["do not match their checksum", (copy) => (copy[directory + 16] ^= 1)],
    ["do not match their checksum", (copy) => copy[directory + 24]++],
    ["list of contents", (copy) => copy[directory + 42]++],
    ["list of contents", (copy) => copy[end + 10]++],
  ])("names the cause: %s", (cause, change) => expect(read(changed(archive, change))).rejects.toThrow(cause));
});
