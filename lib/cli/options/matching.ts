/** The options for names as text, and for other programs' strings. */

import type { Dialect } from "../../dialects/mod.ts";
import type { Product } from "../../dialects/products/products.ts";
import type { Setting } from "../../dialects/products/settings.ts";
import { attempt, DnError, quote } from "../../error.ts";
import { nameopt } from "../../format/nameopt.ts";
import { type CommonOptions, UsageError } from "./common.ts";
import { type Conflict, LISTING, type Option } from "./option.ts";

export interface MatchingOptions extends CommonOptions {
  readonly names: string[];
  readonly nameFiles: string[];
  /** Parses a name in the format or dialect of `--from`. */
  from?: (text: string) => Uint8Array;
  /** The dialect of `--as`, or of `--for`. */
  as?: Dialect | "all";
  /** The product that one of them names. */
  product?: Product | undefined;
  /** Its setting, under `--for`. */
  setting?: Setting;
  /** Never empty. */
  match?: string;
}

/** A product, or a dialect as the product of its own name. `otherwise` is what else is taken. */
async function readProduct(word: string, otherwise: string): Promise<Product> {
  const { DIALECTS } = await import("../../dialects/table.ts");
  const { PRODUCTS } = await import("../../dialects/products/products.ts");
  const all = [...PRODUCTS, ...DIALECTS.map((id) => ({ id, dialect: id }))];
  const product = all.find(({ id }) => id === word.toLowerCase());
  if (product) return product;
  const others = PRODUCTS.filter(({ id, dialect }) => id !== dialect).map(({ id }) => id);
  const known = `the dialects ${DIALECTS.join(", ")}, or of the products ${others.join(", ")}`;
  throw new UsageError(`${quote(word)} is none of ${known}; ${otherwise}`);
}

const AS_OR_FOR = "--for takes the place of --as, and names one product";

async function setAs(options: MatchingOptions, id: string): Promise<void> {
  if (options.setting) throw new UsageError(AS_OR_FOR);
  options.product = id === "all" ? undefined : await readProduct(id, "--as all shows them all");
  options.as = options.product?.dialect ?? "all";
}

async function setFor(options: MatchingOptions, word: string): Promise<void> {
  if (options.as) throw new UsageError(AS_OR_FOR);
  const { PRODUCTS } = await import("../../dialects/products/products.ts");
  const products = PRODUCTS.filter(({ setting }) => setting);
  const product = products.find(({ id }) => id === word.toLowerCase());
  if (!product) {
    const known = products.map(({ id }) => id).join(", ");
    throw new UsageError(
      `--for takes ${known}, not ${quote(word)}; --as gives any program's bare string`,
    );
  }
  Object.assign(options, { product, as: product.dialect, setting: product.setting });
}

/** No word of `-nameopt` is the id of a dialect. */
async function setFrom(options: MatchingOptions, format: string): Promise<void> {
  const flags = attempt(() => nameopt(format));
  if (flags instanceof DnError) {
    const { dialect, setting } = await readProduct(
      format,
      `nor is it a -nameopt list. ${flags.message}`,
    );
    const { parseAs } = await import("../../dialects/mod.ts");
    const { nameIn } = await import("../../parse/wrapping.ts");
    const { unquoteIfExact } = await import("../../dialects/products/settings.ts");
    options.from = (text) =>
      parseAs((setting && unquoteIfExact(setting, text)) ?? nameIn(text), dialect);
  } else {
    const { parseName } = await import("../../parse/parse_name.ts");
    options.from = (text) => parseName(text, flags);
  }
}

/** An unset variable must not match an empty name, nor a second text hide the first. */
function setMatch(options: MatchingOptions, text: string): void {
  if (!text) throw new UsageError("--match needs a text, and got an empty one");
  if (options.match) throw new UsageError("--match takes one text");
  options.match = text;
}

export const MATCHING: Option<MatchingOptions>[] = [
  {
    name: "as",
    modes: LISTING,
    value: "DIALECT",
    help: "names as another program prints them, such as java, go, dotnet, nginx or keytool; " +
      "all gives a table of every dialect",
    set: setAs,
  },
  {
    name: "for",
    modes: LISTING,
    value: "PRODUCT",
    help: "the subject, quoted to paste into the setting of kafka, mysql, mariadb, postgresql, " +
      "openvpn, nginx or msix",
    set: setFor,
  },
  {
    name: "match",
    modes: LISTING,
    value: "TEXT",
    help: "the text is exactly the subject (or the -issuer) in the dialect of --as, in the " +
      "setting of --for, or in any dialect; if not, it says what differs and what to write",
    set: setMatch,
  },
  {
    name: "name",
    modes: LISTING,
    value: "TEXT",
    help: "a name as text, in place of files",
    set: (options, text) => options.names.push(text),
  },
  {
    name: "names",
    modes: LISTING,
    value: "FILE",
    help: "a name on each line of the file, or of stdin for -",
    set: (options, file) => options.nameFiles.push(file),
  },
  {
    name: "from",
    modes: LISTING,
    value: "FORMAT",
    help:
      "their dialect or -nameopt list; by default RFC2253, unless a slash or a prefix such as " +
      "subject= tells another",
    set: setFrom,
  },
];

export function hasTexts({ names, nameFiles }: MatchingOptions): boolean {
  return names.length + nameFiles.length > 0;
}

function asksForOneNameAtMost({ asked }: MatchingOptions): boolean {
  return asked.length <= 1 && asked.every(({ family }) => family === "names");
}

export const MATCHING_CONFLICTS: readonly Conflict<MatchingOptions>[] = [
  {
    message: "--name takes the place of files, as --names does",
    holds: (options) => hasTexts(options) && (options.files.length || options.scan),
  },
  {
    message: "--from goes with --name or --names",
    holds: (options) => options.from && !hasTexts(options),
  },
  {
    message: "--as, --for and --match take the place of -nameopt",
    holds: ({ as, match, nameopts }) => (as || match) && nameopts.length,
  },
  {
    message: "--match compares one name: it takes -subject or -issuer, and no other field",
    holds: (options) => options.match && !asksForOneNameAtMost(options),
  },
];
