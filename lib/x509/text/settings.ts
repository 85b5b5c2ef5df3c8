import type { Guard } from "./page.ts";

/** How the text of an object is to be printed. */
export interface TextSettings {
  /** The flags of `-nameopt`. */
  readonly nameFlags: number;
  /** The flags of `-certopt` or `-reqopt`. */
  readonly certopt?: number | undefined;
  /** The list of `-ext`, which also narrows the extensions in the text of a certificate. */
  readonly ext?: string | undefined;
  readonly guard?: Guard | undefined;
}
