import { checkUnpackedSize, type Chunks, chunksOf, counting, gunzip } from "../bytes.js";
import { FileFault } from "../sheet.js";

/** One file of a zip archive (PKWARE's APPNOTE, section 4.3). */
export interface ZipEntry {
  name: string;
  /** Unpacked bytes, as declared. */
  size: number;
  open(): Chunks;
}

const END_SIGNATURE = 0x06054b50;
const LOCATOR_64_SIGNATURE = 0x07064b50;
const ENTRY_SIGNATURE = 0x02014b50;
const IN_64_BITS = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);
const LONGEST_STORED_BLOCK = 0xffff;

export function damagedArchive(): FileFault {
  return new FileFault("the file is cut short or damaged. Copy or save it again.");
}

/** An entry dressed as gzip, so that the platform unpacks it and proves its checksum. */
function* asGzip(data: Uint8Array, method: number, checksum: number, size: number): Generator<Uint8Array> {
  yield GZIP_HEADER;
  if (method === DEFLATED) yield data;
  for (let start = 0; method === STORED && start <= data.length; start += LONGEST_STORED_BLOCK) {
    const block = data.subarray(start, start + LONGEST_STORED_BLOCK);
    const { length } = block;
    yield Uint8Array.of(Number(length < LONGEST_STORED_BLOCK), length, length >> 8, ~length, ~length >> 8);
    yield block;
  }
  yield Uint8Array.from([checksum, size].flatMap((word) => [word, word >> 8, word >> 16, word >> 24]));
}

/** The archive's files, from its central directory. Nothing is unpacked until an entry is opened. */
export function zipEntries(bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const within = (at: number, length: number): number => {
    if (at < 0 || at + length > bytes.length) throw damagedArchive();
    return at;
  };
  const short = (at: number): number => view.getUint16(within(at, 2), true);
  const word = (at: number): number => view.getUint32(within(at, 4), true);
  const long = (at: number): number => word(at) + 2 ** 32 * word(at + 4);

  const entryAt = (at: number): ZipEntry => {
    const [isEncrypted, method, nameEnd] = [short(at + 8) & 1, short(at + 10), at + 46 + short(at + 28)];
    let extra = nameEnd;
    while (extra < nameEnd + short(at + 30) && short(extra) !== 1) extra += 4 + short(extra + 2);
    let wide = extra - 4;
    const [size, packedSize, header] = [24, 20, 42].map((field) =>
      word(at + field) === IN_64_BITS ? long((wide += 8)) : word(at + field),
    );
    const open = (): Chunks => {
      if (isEncrypted || (method !== STORED && method !== DEFLATED)) {
        throw new FileFault("the archive is encrypted, or packed in an unusual way. Unpack it first.");
      }
      checkUnpackedSize(size);
      const start = within(header + 30 + short(header + 26) + short(header + 28), packedSize);
      const packed = asGzip(bytes.subarray(start, start + packedSize), method, word(at + 16), size);
      return counting(gunzip(chunksOf(packed)), (total) => {
        if (total > size) throw damagedArchive();
      });
    };
    return { name: new TextDecoder().decode(bytes.subarray(at + 46, nameEnd)).replaceAll("\\", "/"), size, open };
  };

  let end = bytes.length - 22;
  while (word(end) !== END_SIGNATURE) if (--end < bytes.length - 2 ** 17) throw damagedArchive();
  const is64 = end >= 20 && word(end - 20) === LOCATOR_64_SIGNATURE;
  const entries: ZipEntry[] = [];
  let at = is64 ? long(long(end - 12) + 48) : word(end + 16);
  for (; word(at) === ENTRY_SIGNATURE; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
    entries.push(entryAt(at));
  }
  if (entries.length === 0) throw damagedArchive();
  return entries;
}
