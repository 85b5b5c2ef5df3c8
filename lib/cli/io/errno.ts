/** What reading and writing have in common. */

/** The commonest failures, without the words that each runtime puts around them. */
const CAUSES: Record<string, string> = {
  ENOENT: "no such file or directory",
  EISDIR: "it is a directory",
  EACCES: "permission denied",
  ENOSPC: "no space left on the device",
};

export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string }).code;
}

export function causeOf(error: unknown): string {
  return CAUSES[String(codeOf(error))] ?? (error as Error).message;
}

/** Repeats a read or a write until it goes through, as a non-blocking pipe needs. */
export function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      // Windows ends a pipe with an error.
      if (codeOf(error) === "EOF") return 0;
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** Writes whatever could steer a terminal as `\uXXXX`, which also keeps JSON what it was. */
export function visible(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu,
    (char) => char.replace(/[^]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`),
  );
}
