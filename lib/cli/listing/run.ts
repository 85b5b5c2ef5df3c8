/** Plain `dnprint`: from the options to a listing and its exit status. */

import { isatty } from "node:tty";
import { quote } from "../../error.ts";
import { oidOfLabel } from "../../parse/labels.ts";
import { CHECKS, loadFields } from "../fields/load.ts";
import { help } from "../help.ts";
import { STDIN } from "../io/input_file.ts";
import { withOutput } from "../io/output_file.ts";
import { print, STDERR, warn } from "../io/sink.ts";
import { type Asked, type Options, UsageError } from "../options/options.ts";
import { Listing, type Plan } from "./listing.ts";
import type { Source } from "./source.ts";

const BOTH_NAMES: Asked[] = [
  { name: "subject", family: "names" },
  { name: "issuer", family: "names" },
];

function hasTexts({ names, nameFiles }: Options): boolean {
  return names.length + nameFiles.length > 0;
}

/** Options that do not go together. */
const CONFLICTS: readonly { message: string; holds(options: Options): unknown }[] = [
  {
    message: "--name takes the place of files, as --names does",
    holds: (options) => hasTexts(options) && (options.files.length || options.scan),
  },
  {
    message: "--from goes with --name or --names",
    holds: (options) => options.from !== undefined && !hasTexts(options),
  },
  {
    message: "--scan searches files of every form, so it takes no -inform",
    holds: ({ scan, inform }) => scan && inform,
  },
];

function checkUsage(options: Options): void {
  const conflict = CONFLICTS.find(({ holds }) => holds(options));
  if (conflict) throw new UsageError(conflict.message);
  const unknown = options.labels.find((label) => !oidOfLabel(label));
  if (unknown === undefined) return;
  throw new UsageError(`--get needs a known label or a dotted OID, not ${quote(unknown)}`);
}

async function loadSources(options: Options): Promise<Iterable<Source>> {
  if (hasTexts(options)) return (await import("./texts.ts")).sourcesOf(options);
  if (options.scan) return (await import("../scan/paths.ts")).sourcesOf(options);
  return (await import("./files.ts")).sourcesOf(options);
}

async function planOf(options: Options): Promise<Plan> {
  const { asked, json } = options;
  const fields = await loadFields(asked.length ? asked : BOTH_NAMES, CHECKS);
  const { printRow } = await (json ? import("./json.ts") : import("./plain.ts"));
  const isBare = hasTexts(options) && !asked.length;
  return { fields, settings: { ...options, isGuarded: !json, isBare }, printRow };
}

function listAll(sources: Iterable<Source>, listing: Listing, { scan }: Options): void {
  for (const source of sources) {
    listing.list(source);
    if (listing.isOver) return;
  }
  if (listing.count || listing.hasFailed) return;
  listing.hasFailed = true;
  warn(`Cannot read input: it holds no ${scan ? "certificate" : "name"}`);
}

/** Lists all that the options name, and gives the exit status. */
export async function run(options: Options): Promise<number> {
  checkUsage(options);
  if (!options.files.length && !hasTexts(options)) {
    if (isatty(STDIN)) {
      print(STDERR, help());
      return 2;
    }
    options.files.push("-");
  }
  const plan = await planOf(options);
  const sources = await loadSources(options);
  let status = 0;
  withOutput(options.out, (sink) => {
    const listing = new Listing(plan, sink);
    listAll(sources, listing, options);
    status = listing.status;
    return !listing.hasFailed;
  });
  return status;
}
