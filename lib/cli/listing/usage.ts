/** The options of a listing that do not go together. */

import { quote } from "../../error.ts";
import { oidOfLabel } from "../../parse/labels.ts";
import { type Options, UsageError } from "../options/options.ts";

export function hasTexts({ names, nameFiles }: Options): boolean {
  return names.length + nameFiles.length > 0;
}

function asksForOneNameAtMost({ asked }: Options): boolean {
  return asked.length <= 1 && asked.every(({ family }) => family === "names");
}

const CONFLICTS: readonly { message: string; holds(options: Options): unknown }[] = [
  {
    message: "--name takes the place of files, as --names does",
    holds: (options) => hasTexts(options) && (options.files.length || options.scan),
  },
  {
    message: "--from goes with --name or --names",
    holds: (options) => options.from && !hasTexts(options),
  },
  {
    message: "--scan searches files of every form, so it takes no -inform",
    holds: ({ scan, inform }) => scan && inform,
  },
  {
    message: "--as and --match take the place of -nameopt",
    holds: ({ as, match, nameopts }) => (as || match) && nameopts.length,
  },
  {
    message: "--match compares one name: it takes -subject or -issuer, and no other field",
    holds: (options) => options.match && !asksForOneNameAtMost(options),
  },
];

export function checkUsage(options: Options): void {
  const conflict = CONFLICTS.find(({ holds }) => holds(options));
  if (conflict) throw new UsageError(conflict.message);
  const unknown = options.labels.find((label) => !oidOfLabel(label));
  if (unknown === undefined) return;
  throw new UsageError(`--get needs a known label or a dotted OID, not ${quote(unknown)}`);
}
