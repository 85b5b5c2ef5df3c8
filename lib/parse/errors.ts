import { DnError, type DnErrorCode } from "../error.ts";

/** An error about the character `at` of a name's text. */
export function malformed(cause: string, at: number, code: DnErrorCode = "INVALID_DN"): DnError {
  return new DnError(code, `Cannot parse name at character ${at}: ${cause}`, at);
}
