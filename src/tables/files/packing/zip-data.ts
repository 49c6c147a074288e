import { type Chunks, PACKED_CHUNK_BYTES, slices } from "../bytes.js";
import { FileFault } from "../sheet.js";

export const [STORED, DEFLATED] = [0, 8];
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);
const LONGEST_STORED_BLOCK = 0xffff;

/** An entry's bytes, and what the archive's directory says of them. */
export interface PackedData {
  data: Uint8Array;
  method: number;
  checksum: number;
  size: number;
}

export function damagedArchive(sign: string): FileFault {
  return new FileFault(`the file is damaged: ${sign}. Copy or save it again.`);
}

function* asGzip({ data, method, checksum, size }: PackedData): Generator<Uint8Array> {
  const isStored = method === STORED || data.length === 0;
  yield GZIP_HEADER;
  if (!isStored) yield* slices(data, PACKED_CHUNK_BYTES);
  for (let start = 0; isStored && start <= data.length; start += LONGEST_STORED_BLOCK) {
    const block = data.subarray(start, start + LONGEST_STORED_BLOCK);
    const { length } = block;
    yield Uint8Array.of(Number(length < LONGEST_STORED_BLOCK), length, length >> 8, ~length, ~length >> 8);
    yield block;
  }
  yield Uint8Array.from([checksum, size].flatMap((word) => [word, word >> 8, word >> 16, word >> 24]));
}

/** Unpacks an entry dressed as gzip, so that the platform does the work and proves the checksum. */
export async function* unpack(packed: PackedData): Chunks {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const ignore = (): void => {};
  const feed = async (): Promise<void> => {
    for (const slice of asGzip(packed)) await writer.write(slice as BufferSource);
    await writer.close();
  };
  // The reader below reports a failed write.
  feed().catch(ignore);
  const refuse = (): never => {
    throw damagedArchive("its data do not match their checksum");
  };
  try {
    let total = 0;
    for (let next; !(next = await reader.read().catch(refuse)).done; yield next.value) {
      if ((total += next.value.length) > packed.size) refuse();
    }
    if (total < packed.size) refuse();
  } finally {
    await reader.cancel().catch(ignore);
  }
}
