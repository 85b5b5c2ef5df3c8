/** Where the objects of a listing come from. */

import type { Item } from "../../x509/objects.ts";

export interface Entry extends Item {
  /** A line for stderr about how it was read. */
  readonly note?: string;
}

export interface Source {
  /** `-` for stdin, and `null` for a name on the command line. */
  readonly file: string | null;
  /** An object goes by its line, and not by its number in the file. */
  readonly isByLine?: boolean;
  /** It throws when the source as a whole is at fault. `pause` is called before it may wait. */
  entries(pause: () => void): Iterable<Entry>;
  /** What to try if none of it could be read. */
  advice?(): string | undefined;
}
