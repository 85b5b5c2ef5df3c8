/** Files of certificates, requests and CRLs. */

import { existsSync, statSync } from "node:fs";
import { InputFile } from "../io/input_file.ts";
import type { Options } from "../options/options.ts";
import { adviseScan } from "../scan/search.ts";
import type { Source } from "./source.ts";

const SCAN_DIRECTORY = "add --scan to search under it";

function isDirectory(file: string): boolean {
  return existsSync(file) && statSync(file).isDirectory();
}

export function sourcesOf({ files, inform, expiring }: Options): Source[] {
  return files.map((file) => {
    const input = new InputFile(file, inform);
    const advice = (): string | undefined =>
      expiring !== undefined && isDirectory(file) ? SCAN_DIRECTORY : adviseScan(input.head);
    return { file, entries: () => input.items(), advice };
  });
}
