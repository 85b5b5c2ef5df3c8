/**
 * Memory for decoded input. A new typed array costs more than decoding a certificate into it, so
 * small ones are cut from a shared block. Callers of the library only ever get copies.
 */

const BLOCK_SIZE = 0x10000;

let block: Uint8Array | undefined;
let used = 0;

/** The bytes that `fill` writes. It gets room for `most`, and says how many it took. */
export function pooled(most: number, fill: (room: Uint8Array) => number): Uint8Array {
  if (most > BLOCK_SIZE / 2) {
    const room = new Uint8Array(most);
    return room.subarray(0, fill(room));
  }
  if (!block || used + most > BLOCK_SIZE) {
    block = new Uint8Array(BLOCK_SIZE);
    used = 0;
  }
  const start = used;
  used += fill(block.subarray(start, start + most));
  return block.subarray(start, used);
}

/** Runs an action whose result holds no pooled bytes, and then takes back all that it used. */
export function borrowing<T>(action: () => T): T {
  const before = { block, used };
  const result = action();
  used = block === before.block ? before.used : 0;
  return result;
}
