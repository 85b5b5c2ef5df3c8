/** Where the objects of a listing come from. */

import { utf8Bytes } from "../../bytes.ts";
import { parseName } from "../../parse/parse_name.ts";
import { type Item, itemsIn } from "../../x509/objects.ts";
import { labelOf, readItems } from "../io/input_file.ts";
import { visible } from "../io/terminal.ts";
import type { Options } from "../options/options.ts";

export interface Source {
  /** `-` for stdin, and `null` for a name on the command line. */
  readonly file: string | null;
  /** What messages call it. */
  readonly label: string;
  /** What stands before each line of output. */
  readonly prefix: string;
  /** It throws when the source as a whole is at fault. */
  items(): Iterable<Item>;
}

function nameSource(text: string, { from }: Options): Source {
  return { file: null, label: "--name", prefix: "", items: () => itemsIn(parseName(text, from)) };
}

function fileSource(file: string, { files, inform }: Options): Source {
  const label = labelOf(file);
  const prefix = files.length > 1 ? utf8Bytes(`${visible(label)}: `) : "";
  return { file, label, prefix, items: () => readItems(file, inform) };
}

export function sourcesOf(options: Options): Source[] {
  const { names, files } = options;
  if (names.length) return names.map((text) => nameSource(text, options));
  return (files.length ? files : ["-"]).map((file) => fileSource(file, options));
}
