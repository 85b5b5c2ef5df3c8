import type { Guard } from "./page.ts";

/** How the text of an object is to be printed. */
export interface TextSettings {
  /** The flags of `-nameopt`. */
  readonly nameFlags: number;
  /** The flags of `-certopt` or `-reqopt`. */
  readonly certopt?: number | undefined;
  readonly guard?: Guard | undefined;
}
