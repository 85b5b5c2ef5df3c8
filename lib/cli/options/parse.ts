/** Reads the command line. */

import { quote } from "../../error.ts";
import { nameopt } from "../../format/nameopt.ts";
import { type Command, COMMANDS, X509 } from "../openssl/commands.ts";
import type { Settings } from "../fields/outline.ts";

export type Form = "DER" | "PEM";

export interface Options extends Settings {
  command: Command | undefined;
  /** The fields asked for, in order, repeats included. */
  fields: string[];
  files: string[];
  names: string[];
  nameopts: string[];
  from?: number;
  out?: string;
  inform?: Form;
  outform?: Form;
  noout?: boolean;
  json?: boolean;
  help?: boolean;
  version?: boolean;
}

export class UsageError extends Error {}

/** The default of OpenSSL 3.2 and later. Its manual has `dump_unknown` here, wrongly. */
const DEFAULT_NAMEOPT = "esc_ctrl,utf8,dump_nostr,dump_der,sep_comma_plus_space,sname";

const REFUSAL = "is not an option here: dnprint does not do that; see dnprint --help";

/** Each option that is no field. It gets the next word by calling `value`. */
type Handlers = Record<string, (options: Options, value: () => string) => unknown>;

const EVERYWHERE: Handlers = {
  in: (o, value) => o.files.push(value()),
  out: (o, value) => o.out = value(),
  inform: (o, value) => o.inform = form(value()),
  nameopt: (o, value) => o.nameopts.push(value()),
  noout: (o) => o.noout = true,
  help: (o) => o.help = true,
  h: (o) => o.help = true,
  version: (o) => o.version = true,
};
const WITH_COMMAND: Handlers = { ...EVERYWHERE, outform: (o, value) => o.outform = form(value()) };
const PLAIN: Handlers = {
  ...EVERYWHERE,
  json: (o) => o.json = true,
  name: (o, value) => o.names.push(value()),
  from: (o, value) => o.from = flagsOf([value()]),
};

function form(value: string): Form {
  if (/^(d|der|p|pem)$/i.test(value)) return /^d/i.test(value) ? "DER" : "PEM";
  throw new UsageError(`the form ${quote(value)} is neither DER nor PEM`);
}

/** A number as C reads it, where a leading 0 means octal. */
function seconds(value: string): number {
  const [, sign, digits] = /^([+-]?)(0x[\da-f]+|0[0-7]*|[1-9]\d*)$/i.exec(value) ?? [];
  if (!digits) throw new UsageError(`-checkend needs a number of seconds, not ${quote(value)}`);
  return Number(digits.replace(/^0(?=\d)/, "0o")) * (sign === "-" ? -1 : 1);
}

function flagsOf(lists: string[]): number {
  try {
    return nameopt(...lists);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

/** Applies `-option`, `--option` or `--option=value`, taking a value from `rest` if it needs one. */
function applyOption(options: Options, word: string, rest: string[]): void {
  const [, name, attached] = /^--?([^=]*)(?:=([^]*))?$/.exec(word)!;
  let unused: string | undefined = attached;
  function value(): string {
    const given = unused ?? rest.shift();
    unused = undefined;
    if (given === undefined) throw new UsageError(`-${name} needs a value`);
    return given;
  }
  const handlers = options.command ? WITH_COMMAND : PLAIN;
  const fields = (options.command ?? X509).fields.get(name);
  if (fields) options.fields.push(...fields);
  else if (/^(md5|sha(1|256|384|512))$/i.test(name)) options.digest = name;
  else if (Object.hasOwn(handlers, name)) handlers[name](options, value);
  else throw new UsageError(`${quote(word)} ${REFUSAL}`);
  if (name === "checkend") options.checkend = seconds(value());
  if (unused !== undefined) throw new UsageError(`-${name} takes no value`);
}

export function parseOptions(args: string[]): Options {
  const command = COMMANDS.get(args[0]),
    rest = args.slice(command ? 1 : 0),
    operands: string[] = [];
  const options: Options = {
    command,
    fields: [],
    files: [],
    names: [],
    nameopts: [],
    flags: 0,
    checkend: 0,
  };
  for (let word; (word = rest.shift()) !== undefined;) {
    if (word === "--") operands.push(...rest.splice(0));
    else if (/^-./s.test(word)) applyOption(options, word, rest);
    else operands.push(word);
  }
  if (command && operands.length) {
    throw new UsageError(`${args[0]} takes its file after -in, but got ${quote(operands[0])}`);
  }
  options.files = options.files.concat(operands);
  if (options.names.length ? options.files.length : options.from !== undefined) {
    throw new UsageError("--name takes the place of files, and --from goes with --name");
  }
  options.flags = flagsOf(options.nameopts.length ? options.nameopts : [DEFAULT_NAMEOPT]);
  return options;
}
