/** Plain `dnprint`: from the options to a listing and its exit status. */

import { isatty } from "node:tty";
import { CRL, type NamedField } from "../fields/field.ts";
import { CHECKS, loadFields, openerFor } from "../fields/load.ts";
import { help } from "../help.ts";
import { STDIN } from "../io/input_file.ts";
import { Output } from "../io/output_file.ts";
import type { Progress } from "../io/progress.ts";
import { print, STDERR, warn } from "../io/sink.ts";
import { type Asked, isAsked } from "../options/common.ts";
import { hasTexts } from "../options/matching.ts";
import type { Options } from "../options/options.ts";
import { type ChainFollower, Listing, type Plan } from "./listing.ts";
import type { Source } from "./source.ts";
import { checkUsage, extensionOidsOf } from "./usage.ts";

const BOTH_NAMES: Asked[] = [
  { name: "subject", family: "names" },
  { name: "issuer", family: "names" },
];
const MATCH: Asked = { name: "match", family: "match" };
const EXPIRING: Asked = { name: "expiring", family: "expiry" };

async function loadSources(options: Options): Promise<Iterable<Source>> {
  if (hasTexts(options)) return (await import("./texts.ts")).sourcesOf(options);
  if (options.scan) return (await import("../scan/paths.ts")).sourcesOf(options);
  return (await import("./files.ts")).sourcesOf(options);
}

/**
 * Both names are implied if no field is asked for, and by `--expiring` if no name is. A summary has
 * the names, and in JSON it adds to them.
 */
function impliesNames(options: Options): boolean {
  const { json, expiring } = options;
  if (isAsked(options, "summary") && !json) return false;
  const asked = options.asked.filter(({ name }) => name !== "summary");
  return expiring === undefined ? !asked.length : !asked.some(({ family }) => family === "names");
}

/** `--as` and `--match` put fields of their own in the place of the names. */
function askedOf(options: Options): Asked[] {
  const { asked, as, match, expiring } = options;
  if (match) return [MATCH];
  const expiry = expiring === undefined ? [] : [EXPIRING];
  const fields = [...impliesNames(options) ? BOTH_NAMES : [], ...asked, ...expiry];
  if (!as) return fields;
  return fields.map((field) => field.family === "names" ? { ...field, family: "dialects" } : field);
}

/** An issuer that is only implied is printed in JSON, and for a CRL, which has no subject. */
async function fieldsOf(options: Options): Promise<NamedField[]> {
  const fields = await loadFields(askedOf(options), CHECKS);
  if (!impliesNames(options) || options.json) return fields;
  return fields.map((field) => field.name === "issuer" ? { ...field, of: CRL } : field);
}

async function chainFollowersOf(fields: NamedField[], options: Options): Promise<ChainFollower[]> {
  if (options.match || options.setting) return [(await import("./chains.ts")).leavesOf];
  const followers = [];
  if (fields.some(({ isOfLeaf }) => isOfLeaf)) {
    followers.push((await import("./chains.ts")).markingIssuers);
  }
  if (isAsked(options, "summary")) {
    followers.push((await import("../summary/links.ts")).linkingIssuers);
  }
  return followers;
}

async function planOf(options: Options): Promise<Plan> {
  const { asked, json, as } = options;
  const fields = await fieldsOf(options);
  const isBare = !asked.length && (hasTexts(options) || as !== undefined);
  return {
    fields,
    settings: { ...options, isGuarded: !json, isBare, extensionOids: extensionOidsOf(options) },
    open: await openerFor(askedOf(options)),
    printRow: (await (json ? import("./json.ts") : import("./plain.ts"))).printRow,
    chainFollowers: await chainFollowersOf(fields, options),
  };
}

async function listAll(listing: Listing, options: Options): Promise<void> {
  for (const source of await loadSources(options)) {
    await listing.list(source);
    if (listing.isOver) return;
  }
  const { tally } = listing;
  if (tally.objects || tally.failures) return;
  const what = options.scan ? "certificate" : "name";
  throw new Error(`Cannot read input: it holds no ${what}${tally.describeNotSearched()}`);
}

/** Only a terminal is shown progress, and not while its user types the input. */
async function progressOf({ files, nameFiles }: Options): Promise<Progress | undefined> {
  const isTyped = isatty(STDIN) && [...files, ...nameFiles].includes("-");
  return isatty(STDERR) && !isTyped
    ? new (await import("../io/progress.ts")).Progress()
    : undefined;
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
  // A password on stdin comes before the input.
  if (options.passin) (await import("../io/password.ts")).passwordsFrom(options.passin);
  const plan = await planOf(options);
  const progress = await progressOf(options);
  const output = new Output(options.out);
  const listing = new Listing(plan, output.sink, progress);
  try {
    await listAll(listing, options);
    if (!listing.tally.failures) output.commit();
  } finally {
    progress?.end();
    output.close();
  }
  if (progress && options.scan) warn(`read ${listing.tally.describe("certificate")}`);
  return listing.status;
}
