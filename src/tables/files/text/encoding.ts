import { analyse } from "chardet";
import { type Note, noteOf } from "../../../engine/notes.js";
import { matchKey } from "../../cells.js";
import { shown } from "../../wording.js";
import { type Chunks, joinBytes, peek } from "../bytes.js";
import { FileFault, type ReadOptions } from "../sheet.js";

const SAVE_AS_UTF8 = "Save the file as UTF-8.";
const SAMPLE_BYTES = 2 ** 16;
const WESTERN = "windows-1252";
const CODE_PAGES = [..."201345678"]
  .map((digit) => `windows-125${digit}`)
  .concat("shift_jis", "gb18030", "big5", "euc-kr");
/** What other scripts look like when read as Western: runs of accents, or a symbol inside a word. */
const NOT_WESTERN = /[À-ÿ]{4}|\p{L}[£¥¯¹³¼¾¿]\p{L}|[\x80-\x9f]|[^\0-\x7f]{6}/u;
const WINDOWS_TWINS: Record<string, string> = { "iso-8859-2": "windows-1250", "iso-8859-7": "windows-1253" };

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new FileFault(`${shown(encoding)} is not a known encoding. Give one such as utf-8 or windows-1250.`);
  }
}

/** Node 20 takes windows-1252 for Latin-1, and loses the euro sign, unless it decodes a stream. */
function leniently(bytes: Uint8Array, encoding: string): string {
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

/** The encoding that a byte-order mark declares, or that UTF-16's zero bytes betray. */
function markedEncoding(head: Uint8Array): string | undefined {
  const [first, second, third, fourth] = head;
  if ((third === 0 && fourth === 0 && first !== 0) || (first === 0 && second === 0 && fourth > 0)) {
    throw new FileFault(`this is UTF-32, or not a text file. ${SAVE_AS_UTF8}`, "file/encoding");
  }
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  const sample = head.subarray(0, 4096);
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.abs(even - odd) > sample.length / 8) return odd > even ? "utf-16le" : "utf-16be";
  return undefined;
}

/** Western, unless that reading is garbled: a detector is too easily misled by a few accents among many digits. */
function guessCodePage(bytes: Uint8Array): string {
  if (!NOT_WESTERN.test(leniently(bytes, WESTERN))) return WESTERN;
  const text = Array.from(bytes.subarray(0, SAMPLE_BYTES), (byte) => String.fromCharCode(byte)).join("");
  const words = new Set(text.split(/[\0-?|]+/).filter((word) => /[\x80-\xff]/.test(word)));
  const sample = Uint8Array.from(` ${[...words].join(" ")} `, (character) => character.charCodeAt(0));
  const names = analyse(sample).map(({ name }) => WINDOWS_TWINS[name.toLowerCase()] ?? name.toLowerCase());
  const reads = (name: string): boolean => name !== WESTERN && !/[\ufffd\x80-\x9f]/.test(leniently(sample, name));
  return names.find((name) => CODE_PAGES.includes(name) && reads(name)) ?? WESTERN;
}

/** The guess, unless only another code page gives the headers that are looked for. */
function chooseCodePage(sample: Uint8Array, start: number, headers: readonly string[]): string {
  const guess = guessCodePage(sample.subarray(Math.max(0, start - 20)));
  const keys = headers.filter((header) => /[^\0-\x7f]/.test(header)).map(matchKey);
  const givesHeaders = (encoding: string): boolean => {
    const text = matchKey(leniently(sample, encoding));
    return keys.every((key) => text.includes(key));
  };
  return keys.length === 0 ? guess : ([guess, ...CODE_PAGES].find(givesHeaders) ?? guess);
}

/** Text up to its first byte that is not ASCII, then the rest as UTF-8 if it is that, or else in a code page. */
async function* decodeUnmarked(chunks: Chunks, headers: readonly string[], notes: Note[]): AsyncIterable<string> {
  const iterator = chunks[Symbol.asyncIterator]();
  const ascii = new TextDecoder();
  async function* startingWith(first: Uint8Array): Chunks {
    yield first;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  try {
    for (let next = await iterator.next(); !next.done; next = await iterator.next()) {
      const text = ascii.decode(next.value);
      if (text.length === next.value.length && !text.includes("\ufffd")) {
        yield text;
        continue;
      }
      const start = next.value.findIndex((byte) => byte > 0x7f);
      const { head, whole } = await peek(startingWith(next.value), start + SAMPLE_BYTES);
      const sample = joinBytes(head);
      const foreign = leniently(sample, "utf-8").match(/[^\0-\x7f]/g) ?? [];
      const isUtf8 = foreign.filter((character) => character === "\ufffd").length * 2 < foreign.length;
      const encoding = isUtf8 || isValidUtf8(sample) ? "utf-8" : chooseCodePage(sample, start, headers);
      if (encoding !== "utf-8")
        notes.push(noteOf("file/encoding", `not UTF-8, so read as ${encoding}. Check the accents.`, { encoding }));
      return yield* decodeAs(whole, encoding);
    }
  } finally {
    await iterator.return?.();
  }
}

function isValidUtf8(bytes: Uint8Array): boolean {
  try {
    decoderFor("utf-8").decode(bytes);
    return true;
  } catch {
    return false;
  }
}

async function* decodeAs(chunks: Chunks, encoding: string): AsyncIterable<string> {
  const decoder = decoderFor(encoding);
  for await (const chunk of chunks) {
    let text: string;
    try {
      text = decoder.decode(chunk, { stream: true });
    } catch {
      // The sound part comes first, so that the message has the right line. A chunk may begin inside a character.
      yield leniently(chunk, encoding)
        .replace(/^\ufffd+/, "")
        .split("\ufffd", 1)[0];
      throw new FileFault(
        `some bytes are not ${decoder.encoding}, as the text before them is. ${SAVE_AS_UTF8}`,
        "file/encoding",
      );
    }
    yield text;
  }
  try {
    yield decoder.decode();
  } catch {
    throw new FileFault("the file is cut short inside a character. Copy or export it again.");
  }
}

/** The file's text. A byte-order mark overrules `encoding`; a guess is added to `notes`. */
export async function* decode(
  chunks: Chunks,
  { encoding, columns = [] }: ReadOptions,
  notes: Note[],
): AsyncIterable<string> {
  const { head, whole } = await peek(chunks, 4096);
  const known = markedEncoding(joinBytes(head)) ?? encoding;
  yield* known === undefined ? decodeUnmarked(whole, columns, notes) : decodeAs(whole, known);
}
