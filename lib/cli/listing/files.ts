/** Files of certificates, requests and CRLs. */

import { InputFile } from "../io/input_file.ts";
import type { Options } from "../options/options.ts";
import { adviseScan } from "../scan/search.ts";
import type { Source } from "./source.ts";

export function sourcesOf({ files, inform }: Options): Source[] {
  return files.map((file) => {
    const input = new InputFile(file, inform);
    return { file, entries: () => input.items(), advice: () => adviseScan(input.head) };
  });
}
