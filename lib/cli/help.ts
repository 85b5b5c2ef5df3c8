/** `--help` and `--version`. */

import { print, STDOUT } from "./io/sink.ts";
import type { Mode } from "./options/common.ts";
import type { Option } from "./options/option.ts";
import type { Options } from "./options/options.ts";
import { flagOf, optionsOf, SECTIONS } from "./options/table.ts";

/** A test keeps this equal to the version in deno.json and package.json. */
const VERSION = "0.1.0";

const INTRODUCTION =
  `dnprint prints X.509 names exactly as OpenSSL does. It verifies no certificate.

Usage:
  dnprint [options] [file ...]       every certificate, request and CRL in the files, or in stdin
  dnprint --name TEXT [options]      a name given as text, in another format
  dnprint --scan [options] path ...  every certificate inside config files, or under directories
  dnprint x509|req|crl [options]     what openssl writes for the same options

Examples:
  dnprint -nameopt RFC2253 client.pem
  dnprint --json -serial -dates chain.pem bundle.p7b
  dnprint --match 'CN=svc, O=Harbour, C=NZ' --as java client.pem
  dnprint --get CN client.pem
  dnprint --scan -subject -enddate ~/.kube/config manifests/
  dnprint --name '/C=NZ/O=Institute, Harbour/CN=svc' -nameopt RFC2253
  dnprint x509 -in client.pem -noout -subject -issuer -fingerprint -sha256
`;

const CONCLUSION =
  `Options take one dash or two. Signing is left to openssl, since dnprint holds no keys.
Exit status: 0 on success, 1 for bad input or a check that fails, 2 for wrong usage.
`;

const WIDTH = 100;
const HELP_COLUMN = 24;

/** Fills lines with the words. The first line starts with `lead`, and the rest line up with it. */
function fill(lead: string, words: string[]): string {
  const lines = [lead];
  for (const word of words) {
    const isFull = `${lines.at(-1)} ${word}`.length > WIDTH;
    if (isFull) lines.push(" ".repeat(lead.length));
    lines[lines.length - 1] += ` ${word}`;
  }
  return `${lines.join("\n")}\n`;
}

function describe(option: Option<Options>): string {
  const synopsis = `  ${flagOf(option)} ${option.value ?? ""}`;
  return fill(synopsis.padEnd(HELP_COLUMN), option.help!.split(" "));
}

/** The options that explain themselves stand together, and the others have a line each. */
function section(heading: string, options: readonly Option<Options>[]): string {
  const plain = [...new Set(options.filter(({ help }) => !help).map(flagOf))];
  const described = options.filter(({ help }) => help).map(describe);
  return `${heading}:\n${plain.length ? fill(" ", plain) : ""}${described.join("")}`;
}

function fieldsOf(mode: Mode): string {
  const fields = optionsOf(mode).filter(({ asks }) => asks);
  return fill(`The fields of ${mode}:`, fields.map(flagOf));
}

export function help(): string {
  const sections = SECTIONS.map(({ heading, options }) => section(heading, options));
  return [INTRODUCTION, ...sections, fieldsOf("req") + fieldsOf("crl"), CONCLUSION].join("\n");
}

export function run(options: Options): number {
  print(STDOUT, options.help ? help() : `dnprint ${VERSION}\n`);
  return 0;
}
