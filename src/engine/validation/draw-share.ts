/** A 53-bit hash of a name and a seed. A refit must hold out the same policyholders, so this never changes. */
function ticketOf(name: string, seed: number): number {
  let low = Math.imul(seed, 0x9e3779b1) ^ 0x243f6a88;
  let high = Math.imul(seed, 0x85ebca6b) ^ 0x13198a2e;
  for (let index = 0; index < name.length; index++) {
    low = Math.imul(low ^ name.charCodeAt(index), 0xcc9e2d51);
    low ^= low >>> 15;
    high = Math.imul(high ^ low, 0x1b873593);
    high ^= high >>> 13;
  }
  low = Math.imul(low ^ (high >>> 16), 0x85ebca6b);
  high = Math.imul(high ^ (low >>> 13), 0xc2b2ae35);
  return ((high ^ (high >>> 16)) >>> 0) * 2 ** 21 + (low >>> 11);
}

/** Marks `share` of the names, to the nearest whole one. The draw depends on the names and the seed, not on their order. */
export function drawShare(names: readonly string[], share: number, seed: number): Uint8Array {
  const tickets = Float64Array.from(names, (name) => ticketOf(name, seed));
  const cutOff = tickets.slice().sort()[Math.round(share * names.length)] ?? Infinity;
  return Uint8Array.from(tickets, (ticket) => (ticket < cutOff ? 1 : 0));
}
