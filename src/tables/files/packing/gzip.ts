import { Inflate } from "fflate";
import { checkUnpackedSize, type Chunks, joinBytes, PACKED_CHUNK_BYTES, slices } from "../bytes.js";
import { FileFault } from "../sheet.js";
import { crc32 } from "./checksum.js";

const [HAS_HEADER_CHECKSUM, HAS_EXTRA, HAS_NAME, HAS_COMMENT, RESERVED] = [2, 4, 8, 16, 0xe0];
const DEFLATED = 8;

/**
 * Where fflate's inflater stands: in the final block (`f`), inside a block's codes (`l`), and at which bit (`s.p`) of
 * the bytes not yet used (`p`). It has no public way to say where its stream ended, so its version is pinned.
 */
interface InflaterState {
  s: { f?: number; l?: unknown; p: number };
  p: Uint8Array;
}

function cutShort(): FileFault {
  return new FileFault("the gzip file is cut short. Copy or export it again.");
}

function damaged(sign: string): FileFault {
  return new FileFault(`the gzip file is damaged: ${sign}. Copy or export it again.`);
}

/** A stream of bytes, taken in lengths that the reader chooses. */
class ByteReader {
  private pieces: Iterator<Uint8Array> = slices(new Uint8Array());
  private returned: Uint8Array = new Uint8Array();

  constructor(private readonly source: AsyncIterator<Uint8Array>) {}

  /** Some bytes; undefined at the end. */
  async some(): Promise<Uint8Array | undefined> {
    const { returned } = this;
    this.returned = new Uint8Array();
    if (returned.length > 0) return returned;
    for (;;) {
      const piece = this.pieces.next();
      if (!piece.done) return piece.value;
      const chunk = await this.source.next();
      if (chunk.done) return undefined;
      this.pieces = slices(chunk.value, PACKED_CHUNK_BYTES);
    }
  }

  putBack(bytes: Uint8Array): void {
    this.returned = bytes;
  }

  async exactly(length: number): Promise<DataView> {
    let bytes: Uint8Array = new Uint8Array();
    while (bytes.length < length) {
      const more = await this.some();
      if (!more) throw cutShort();
      bytes = bytes.length > 0 ? joinBytes([bytes, more]) : more;
    }
    this.putBack(bytes.subarray(length));
    return new DataView(bytes.buffer, bytes.byteOffset, length);
  }

  /** Moves to the first byte that `isWanted`, and gives it; undefined at the end. */
  async skipTo(isWanted: (byte: number) => boolean): Promise<number | undefined> {
    for (let bytes = await this.some(); bytes; bytes = await this.some()) {
      const at = bytes.findIndex(isWanted);
      if (at < 0) continue;
      this.putBack(bytes.subarray(at));
      return bytes[at];
    }
    return undefined;
  }
}

async function skipHeader(reader: ByteReader): Promise<void> {
  const header = await reader.exactly(10);
  const flags = header.getUint8(3);
  if (header.getUint16(0) !== 0x1f8b || header.getUint8(2) !== DEFLATED || flags & RESERVED)
    throw damaged("a header is not valid");
  if (flags & HAS_EXTRA) await reader.exactly((await reader.exactly(2)).getUint16(0, true));
  for (const text of [HAS_NAME, HAS_COMMENT]) {
    if (!(flags & text)) continue;
    await reader.skipTo((byte) => byte === 0);
    await reader.exactly(1);
  }
  if (flags & HAS_HEADER_CHECKSUM) await reader.exactly(2);
}

async function* inflated(reader: ByteReader): Chunks {
  const ready: Uint8Array[] = [];
  const inflater = new Inflate((bytes) => void ready.push(bytes));
  const state = inflater as unknown as InflaterState;
  while (!state.s.f || state.s.l) {
    const packed = await reader.some();
    if (!packed) throw cutShort();
    try {
      inflater.push(packed);
    } catch {
      throw damaged("its data cannot be unpacked");
    }
    yield* ready.splice(0);
  }
  reader.putBack(state.p.subarray(state.s.p > 0 ? 1 : 0));
}

async function* member(reader: ByteReader): Chunks {
  await skipHeader(reader);
  let [checksum, size] = [0, 0];
  for await (const bytes of inflated(reader)) {
    checksum = crc32(bytes, checksum);
    size = (size + bytes.length) | 0;
    yield bytes;
  }
  const trailer = await reader.exactly(8);
  if (trailer.getInt32(0, true) !== checksum || trailer.getInt32(4, true) !== size)
    throw damaged("its data do not match their checksum");
}

/**
 * Unpacks every member of a gzip file (RFC 1952), past any zero bytes between them, and proves each one's checksum. The
 * platform's own unpacker will not do: Node's stops without a word at such padding, and a browser's after one member.
 */
export async function* gunzip(packed: Chunks): Chunks {
  const source = packed[Symbol.asyncIterator]();
  const reader = new ByteReader(source);
  let total = 0;
  try {
    for (let next; (next = await reader.skipTo((byte) => byte !== 0)) !== undefined;) {
      if (next !== 0x1f) {
        throw new FileFault(
          "the gzip data end here, but other bytes follow, which may be rows added without packing. Pack the whole table again.",
        );
      }
      for await (const bytes of member(reader)) {
        checkUnpackedSize((total += bytes.length));
        yield bytes;
      }
    }
  } finally {
    await source.return?.();
  }
}
