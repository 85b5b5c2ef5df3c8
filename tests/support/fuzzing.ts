// What the fuzzers share.

import { DnError } from "../../mod.ts";

/** The result, or `null` for a DnError. Any other error is a fault, and gets out. */
export function orNull(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof DnError) return null;
    throw error;
  }
}

export function assertSame(ours, theirs, what) {
  if (ours === theirs) return;
  throw new Error(
    `${what()}\n dnprint: ${JSON.stringify(ours)}\n expected: ${JSON.stringify(theirs)}`,
  );
}
