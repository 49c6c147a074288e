import { LIMITS } from "../limits.js";
import { checkFileLimit, FileFault } from "./sheet.js";

export type Chunks = AsyncIterable<Uint8Array>;

const CHUNK_BYTES = 2 ** 18;
/** Deflate unpacks to about 1,000 times its size at most, so this much never floods memory. */
export const PACKED_CHUNK_BYTES = 2 ** 15;

export function* slices(bytes: Uint8Array, size = CHUNK_BYTES): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

function unreadable(): never {
  throw new FileFault("the file has been changed, moved or locked since it was chosen. Choose it again.");
}

export async function* chunksOf(content: Blob | Chunks | Iterable<Uint8Array>): Chunks {
  if (content instanceof Blob) {
    for (let start = 0; start < content.size; start += CHUNK_BYTES) {
      yield new Uint8Array(
        await content
          .slice(start, start + CHUNK_BYTES)
          .arrayBuffer()
          .catch(unreadable),
      );
    }
  } else {
    for await (const chunk of content) yield* slices(chunk);
  }
}

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const joined = new Uint8Array(chunks.reduce((total, chunk) => total + chunk.length, 0));
  chunks.reduce((offset, chunk) => (joined.set(chunk, offset), offset + chunk.length), 0);
  return joined;
}

/** The first pieces of a stream, to a length of at least `length`, and the whole stream again. */
export async function peek<Piece extends { length: number }>(
  stream: AsyncIterable<Piece>,
  length: number,
): Promise<{ head: Piece[]; whole: AsyncIterable<Piece> }> {
  const iterator = stream[Symbol.asyncIterator]();
  const head: Piece[] = [];
  let fault: FileFault | undefined;
  try {
    for (let seen = 0; seen < length; seen += head.at(-1)!.length) {
      const next = await iterator.next();
      if (next.done) break;
      head.push(next.value);
    }
  } catch (error) {
    // A fault is kept until the reader has come as far, so that its message can give the line.
    if (!(error instanceof FileFault)) throw error;
    fault = error;
  }
  async function* whole(): AsyncIterable<Piece> {
    try {
      yield* head;
      if (fault) throw fault;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, whole: whole() };
}

/** Tells `onTotal` how many bytes have come so far. */
export async function* counting(chunks: Chunks, onTotal: (bytes: number) => void): Chunks {
  let total = 0;
  for await (const chunk of chunks) {
    onTotal((total += chunk.length));
    yield chunk;
  }
}

export function checkUnpackedSize(bytes: number): void {
  checkFileLimit(bytes, LIMITS.unpackedBytes, "unpacked bytes", "Export fewer rows or columns.");
}
