/** Plain `dnprint`: from the options to a listing and its exit status. */

import { isatty } from "node:tty";
import { CHECKS, loadFields, openerFor } from "../fields/load.ts";
import { help } from "../help.ts";
import { STDIN } from "../io/input_file.ts";
import { withOutput } from "../io/output_file.ts";
import { print, STDERR, warn } from "../io/sink.ts";
import type { Asked } from "../options/common.ts";
import { hasTexts } from "../options/matching.ts";
import type { Options } from "../options/options.ts";
import { Listing, type Plan } from "./listing.ts";
import type { Source } from "./source.ts";
import { checkUsage } from "./usage.ts";

const BOTH_NAMES: Asked[] = [
  { name: "subject", family: "names" },
  { name: "issuer", family: "names" },
];

async function loadSources(options: Options): Promise<Iterable<Source>> {
  if (hasTexts(options)) return (await import("./texts.ts")).sourcesOf(options);
  if (options.scan) return (await import("../scan/paths.ts")).sourcesOf(options);
  return (await import("./files.ts")).sourcesOf(options);
}

/** `--as` and `--match` put fields of their own in the place of the names. */
function askedOf({ asked, as, match }: Options): Asked[] {
  if (match) return [{ name: "match", family: "match" }];
  const fields = asked.length ? asked : BOTH_NAMES;
  if (!as) return fields;
  return fields.map((field) => field.family === "names" ? { ...field, family: "dialects" } : field);
}

async function planOf(options: Options): Promise<Plan> {
  const { asked, json, as, match } = options;
  const fields = await loadFields(askedOf(options), CHECKS);
  const { printRow } = await (json ? import("./json.ts") : import("./plain.ts"));
  const isBare = !asked.length && (hasTexts(options) || as !== undefined);
  const open = await openerFor(askedOf(options));
  const plan = { fields, open, settings: { ...options, isGuarded: !json, isBare }, printRow };
  return match ? { ...plan, passesOver: (await import("./chains.ts")).continuesChain } : plan;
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
