const POLYNOMIAL = 0xedb88320;
const STRIDE = 8;

/** Entry 256 k + b is the remainder of the byte b followed by k zero bytes. */
const REMAINDERS = new Int32Array(256 * STRIDE);
for (let entry = 0; entry < REMAINDERS.length; entry++) {
  let remainder = entry < 256 ? entry : REMAINDERS[entry - 256];
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
  REMAINDERS[entry] = remainder;
}

/** What four bytes add to the remainder, where `zeros` more follow them. */
function ofWord(word: number, zeros: number): number {
  const table = 256 * zeros;
  return (
    REMAINDERS[table + 768 + (word & 255)] ^
    REMAINDERS[table + 512 + ((word >>> 8) & 255)] ^
    REMAINDERS[table + 256 + ((word >>> 16) & 255)] ^
    REMAINDERS[table + (word >>> 24)]
  );
}

/** CRC-32 (RFC 1952, section 8) continued from `before`. Eight bytes a step: one a step costs as much as unpacking. */
export function crc32(bytes: Uint8Array, before = 0): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [remainder, at] = [~before, 0];
  for (; at + STRIDE <= bytes.length; at += STRIDE)
    remainder = ofWord(remainder ^ view.getInt32(at, true), 4) ^ ofWord(view.getInt32(at + 4, true), 0);
  for (; at < bytes.length; at++) remainder = (remainder >>> 8) ^ REMAINDERS[(remainder ^ bytes[at]) & 255];
  return ~remainder;
}
