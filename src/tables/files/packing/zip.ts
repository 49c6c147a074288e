import { checkUnpackedSize, type Chunks } from "../bytes.js";
import { FileFault } from "../sheet.js";
import { damagedArchive, DEFLATED, STORED, unpack } from "./zip-data.js";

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
const LOCAL_SIGNATURE = 0x04034b50;
const IN_64_BITS = 0xffffffff;
const END_BYTES = 22;
/** The longest comment, and as much again for padding. */
const MOST_BYTES_AFTER_END = 2 ** 17;
const METHODS: Record<number, string> = { 9: "Deflate64", 12: "bzip2", 14: "LZMA", 93: "Zstandard", 95: "xz" };

const brokenDirectory = (): FileFault => damagedArchive("its list of contents does not match them");

function checkCanUnpack(isEncrypted: boolean, method: number): void {
  if (isEncrypted) throw new FileFault("the archive is encrypted. Unpack it with its password first.");
  if (method === STORED || method === DEFLATED) return;
  throw new FileFault(
    `the archive is packed with ${METHODS[method] ?? `method ${method}`}, and only Deflate is unpacked. Unpack it first.`,
  );
}

/** The archive's files, from its central directory. Nothing is unpacked until an entry is opened. */
export function zipEntries(bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const within = (at: number, length: number): number => {
    if (at < 0 || at + length > bytes.length) throw brokenDirectory();
    return at;
  };
  const short = (at: number): number => view.getUint16(within(at, 2), true);
  const word = (at: number): number => view.getUint32(within(at, 4), true);
  const long = (at: number): number => word(at) + 2 ** 32 * word(at + 4);

  const entryAt = (at: number): ZipEntry => {
    const [flags, method, nameEnd] = [short(at + 8), short(at + 10), at + 46 + short(at + 28)];
    let extra = nameEnd;
    while (extra < nameEnd + short(at + 30) && short(extra) !== 1) extra += 4 + short(extra + 2);
    let wide = extra - 4;
    const [size, packedSize, header] = [24, 20, 42].map((field) =>
      word(at + field) === IN_64_BITS ? long((wide += 8)) : word(at + field),
    );
    const open = (): Chunks => {
      checkCanUnpack((flags & 1) === 1, method);
      checkUnpackedSize(size);
      if (word(header) !== LOCAL_SIGNATURE) throw brokenDirectory();
      const start = within(header + 30 + short(header + 26) + short(header + 28), packedSize);
      return unpack({ data: bytes.subarray(start, start + packedSize), method, checksum: word(at + 16), size });
    };
    return { name: new TextDecoder().decode(bytes.subarray(at + 46, nameEnd)).replaceAll("\\", "/"), size, open };
  };

  const is64 = (end: number): boolean => end >= 20 && word(end - 20) === LOCATOR_64_SIGNATURE;
  // A comment may hold the signature too, but only the true end record stands where its directory ends.
  const isEnd = (end: number): boolean => is64(end) || word(end + 16) + word(end + 12) === end;
  const ends: number[] = [];
  for (let at = bytes.length - END_BYTES; at >= Math.max(0, bytes.length - MOST_BYTES_AFTER_END); at--) {
    if (word(at) === END_SIGNATURE) ends.push(at);
  }
  if (ends.length === 0) throw new FileFault("the file is cut short. Copy or save it again.");
  const end = ends.find(isEnd) ?? ends[0];

  const entries: ZipEntry[] = [];
  let at = is64(end) ? long(long(end - 12) + 48) : word(end + 16);
  for (; word(at) === ENTRY_SIGNATURE; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
    entries.push(entryAt(at));
  }
  if (entries.length < (is64(end) ? long(long(end - 12) + 32) : short(end + 10))) throw brokenDirectory();
  return entries;
}
