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

/**
 * One case of a fuzzer. Most cases throw and catch, and collecting their stacks would take most of
 * the time. So a case has none, unless it finds a fault and is run again.
 */
export async function runCase(fuzzer, random) {
  const { state } = random, { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return await fuzzer(random);
  } catch (fault) {
    Error.stackTraceLimit = stackTraceLimit;
    await fuzzer(Object.assign(random, { state }));
    throw fault;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}
