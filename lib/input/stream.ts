/** An input as its readers see it: a head that decides the form, and a way to ask for more. */

/** Gives the next chunk of a stream, or `undefined` from the end on. */
export type More<T> = () => T | undefined;

export interface Stream<T> {
  readonly head: T;
  /** Absent if the head is everything. */
  readonly more?: More<T>;
}

/** The most that a head holds, and so all that may decide the form of an input. */
export const CHUNK_SIZE = 0x10000;

/** A stream over what is already in memory. */
export function streamOf<T extends string | Uint8Array>(input: T): Stream<T> {
  if (input.length <= CHUNK_SIZE) return { head: input };
  let at = 0;
  function more(): T | undefined {
    at += CHUNK_SIZE;
    return at < input.length ? input.slice(at, at + CHUNK_SIZE) as T : undefined;
  }
  return { head: input.slice(0, CHUNK_SIZE) as T, more };
}
