/** Every option. Parsing, suggestions and `--help` all follow from this table. */

import type { TrustEdits } from "../../x509/load/trust_edit.ts";
import { DIGESTS } from "./digests.ts";
import type { Asked, Family, Identity, Mode, Options } from "./options.ts";
import {
  addCertopt,
  readDateForm,
  readForm,
  readSeconds,
  setAs,
  setFrom,
  setMatch,
} from "./values.ts";

export interface Option {
  readonly name: string;
  readonly alias?: string;
  readonly modes: readonly Mode[];
  /** What `--help` calls its value, if it takes one. */
  readonly value?: string;
  readonly help?: string;
  /** The fields that it prints. */
  readonly asks?: readonly Asked[];
  /** Records it, with its value if it takes one. It may give a promise. */
  readonly set?: (options: Options, value: string) => unknown;
}

const LISTING: Mode[] = ["listing"];
const X509: Mode[] = ["x509"];
const REQ: Mode[] = ["req"];
const COMMANDS: Mode[] = ["x509", "req", "crl"];
const EVERYWHERE: Mode[] = ["listing", ...COMMANDS];
const CERTIFICATES: Mode[] = ["listing", "x509"];
const CRLS: Mode[] = ["listing", "crl"];
const WITH_SUBJECT: Mode[] = [...CERTIFICATES, "req"];
const WITH_ISSUER: Mode[] = [...CERTIFICATES, "crl"];

/** An option that prints the field of its own name, or else those given. */
function field(name: string, family: Family, modes: Mode[], fields = [name]): Option {
  return { name, modes, asks: fields.map((name) => ({ name, family })) };
}

const FIELDS: Option[] = [
  field("text", "text", EVERYWHERE),
  field("subject", "names", WITH_SUBJECT),
  field("issuer", "names", WITH_ISSUER),
  field("serial", "outline", CERTIFICATES),
  field("next_serial", "outline", X509),
  field("startdate", "outline", CERTIFICATES),
  field("enddate", "outline", CERTIFICATES),
  field("dates", "outline", CERTIFICATES, ["startdate", "enddate"]),
  field("lastupdate", "outline", CRLS),
  field("nextupdate", "outline", CRLS),
  field("crlnumber", "text", CRLS),
  field("email", "addresses", CERTIFICATES),
  field("ocsp_uri", "addresses", CERTIFICATES),
  field("alias", "outline", CERTIFICATES),
  field("pubkey", "outline", WITH_SUBJECT),
  field("modulus", "outline", WITH_SUBJECT),
  field("hash", "hashes", CERTIFICATES, ["subject_hash"]),
  field("hash", "hashes", ["crl"], ["issuer_hash"]),
  field("hash_old", "hashes", ["crl"], ["issuer_hash_old"]),
  field("subject_hash", "hashes", CERTIFICATES),
  field("issuer_hash", "hashes", CERTIFICATES),
  field("subject_hash_old", "hashes", CERTIFICATES),
  field("issuer_hash_old", "hashes", CERTIFICATES),
  field("ocspid", "hashes", CERTIFICATES),
  field("purpose", "checks", CERTIFICATES),
  {
    ...field("ext", "text", CERTIFICATES),
    value: "LIST",
    help: "the extensions with these names, such as subjectAltName,keyUsage",
    set: (options, list) => options.ext = list,
  },
  { ...field("C", "source", X509), help: "x509: the certificate as C source" },
  {
    ...field("fingerprint", "hashes", WITH_ISSUER),
    help: `by SHA-1, or by one of -${Object.keys(DIGESTS).join(" -")}`,
  },
  {
    ...field("get", "attributes", LISTING),
    value: "LABEL",
    help: "the bare values of an attribute of the subject, by name or OID; exits with 1 if none",
    set: (options, label) => options.labels.push(label),
  },
];

function identityCheck(kind: Identity, value: string): Option {
  return {
    ...field(`check${kind}`, "checks", CERTIFICATES),
    value,
    help: `the certificate is for this ${value.toLowerCase()}`,
    set: (options, text) => options.identities[kind] = text,
  };
}

const CHECKS: Option[] = [
  {
    name: "match",
    modes: LISTING,
    value: "TEXT",
    help: "the text is exactly the subject (or the -issuer) in the dialect of --as, or in any; " +
      "if not, it says what differs and what to write",
    set: setMatch,
  },
  {
    ...field("checkend", "outline", CERTIFICATES),
    value: "SECONDS",
    help: "the certificate does not expire by then",
    set: (options, seconds) => options.checkend = readSeconds(seconds),
  },
  identityCheck("host", "HOST"),
  identityCheck("email", "MAILBOX"),
  identityCheck("ip", "ADDRESS"),
  {
    name: "verify",
    modes: REQ,
    help: "req: the request's own signature is right",
    set: (options) => options.verify = true,
  },
];

function edit(options: Options, edits: TrustEdits): void {
  options.trustEdits = { ...options.trustEdits, ...edits };
}

/** To add a setting is to ask for the form that keeps it. */
function add(options: Options, edits: TrustEdits): void {
  edit(options, edits);
  options.trustout = true;
}

function useAdder(name: string, list: "trusted" | "rejected"): Option {
  return {
    name,
    modes: X509,
    value: "USE",
    help: `mark it as ${list} for a use, such as serverAuth or an OID; implies -trustout`,
    set: (options, use) => add(options, { [list]: [...options.trustEdits?.[list] ?? [], use] }),
  };
}

const TRUST: Option[] = [
  { name: "trustout", modes: X509, set: (options) => options.trustout = true },
  { name: "clrtrust", modes: X509, set: (options) => edit(options, { clearTrusted: true }) },
  { name: "clrreject", modes: X509, set: (options) => edit(options, { clearRejected: true }) },
  useAdder("addtrust", "trusted"),
  useAdder("addreject", "rejected"),
  {
    name: "setalias",
    modes: X509,
    value: "TEXT",
    help: "give it an alias; implies -trustout",
    set: (options, alias) => add(options, { alias }),
  },
];

const FORMATS: Option[] = [
  {
    name: "nameopt",
    modes: EVERYWHERE,
    value: "LIST",
    help: "the format of names, such as RFC2253, oneline, multiline or compat; repeatable; " +
      "the default is that of OpenSSL 3.5",
    set: (options, list) => options.nameopts.push(list),
  },
  {
    name: "as",
    modes: LISTING,
    value: "DIALECT",
    help: "names as another program prints them, such as java, go, dotnet or nginx; " +
      "all gives a table of every dialect",
    set: setAs,
  },
  {
    name: "certopt",
    modes: CERTIFICATES,
    value: "LIST",
    help: "what -text leaves out or dumps, such as no_pubkey,no_sigdump,ext_dump; repeatable",
    set: addCertopt,
  },
  { name: "reqopt", modes: REQ, value: "LIST", help: "req: the same", set: addCertopt },
  {
    name: "dateopt",
    modes: WITH_ISSUER,
    value: "FORMAT",
    help: "the format of dates outside -text: rfc_822 (the default) or iso_8601",
    set: (options, form) => options.dateopt = readDateForm(form),
  },
  {
    name: "json",
    modes: LISTING,
    help: "one JSON object a line, with the attributes and the alternative names",
    set: (options) => options.json = true,
  },
];

const INPUT_AND_OUTPUT: Option[] = [
  {
    name: "in",
    modes: EVERYWHERE,
    value: "FILE",
    help: "in place of stdin",
    set: (options, file) => options.files.push(file),
  },
  {
    name: "inform",
    modes: EVERYWHERE,
    value: "DER|PEM",
    help: "insist on one form; otherwise it is recognised",
    set: (options, form) => options.inform = readForm(form),
  },
  {
    name: "scan",
    modes: LISTING,
    help: "search the files and directories for certificates, whatever document holds them",
    set: (options) => options.scan = true,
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
  {
    name: "out",
    modes: EVERYWHERE,
    value: "FILE",
    help: "in place of stdout; a failed run leaves the file as it was",
    set: (options, file) => options.out = file,
  },
  {
    name: "outform",
    modes: COMMANDS,
    value: "DER|PEM",
    help: "x509, req and crl: the form of the object written after the fields",
    set: (options, form) => options.outform = readForm(form),
  },
  {
    name: "noout",
    modes: EVERYWHERE,
    help: "x509, req and crl: do not write the object",
    set: (options) => options.noout = true,
  },
  { name: "nocert", modes: X509, help: "x509: the same", set: (options) => options.noout = true },
  {
    name: "newhdr",
    modes: REQ,
    help: "req: write NEW in the PEM label",
    set: (options) => options.newhdr = true,
  },
];

/** Scripts pass these to `openssl` by habit. They matter only to a key or to a new request. */
const IGNORED: Option[] = [
  ...["utf8", "batch", "nodes", "noenc", "quiet", "verbose"].map((name) => ({ name, modes: REQ })),
  { name: "config", modes: REQ, value: "FILE" },
  { name: "passin", modes: ["x509", "req"], value: "SOURCE" },
];

const ABOUT: Option[] = [
  { name: "help", alias: "h", modes: EVERYWHERE, set: (options) => options.help = true },
  { name: "version", modes: EVERYWHERE, set: (options) => options.version = true },
];

export const SECTIONS: readonly { heading: string; options: readonly Option[] }[] = [
  { heading: "Fields (a listing's default is the subject, or a CRL's issuer)", options: FIELDS },
  { heading: "Checks, which exit with 1 unless", options: CHECKS },
  { heading: "Formats", options: FORMATS },
  { heading: "Input and output", options: INPUT_AND_OUTPUT },
  { heading: "Trust settings, for x509", options: TRUST },
  { heading: "Taken as by openssl, and ignored", options: IGNORED },
  { heading: "About dnprint", options: ABOUT },
];

export const OPTIONS: readonly Option[] = SECTIONS.flatMap(({ options }) => options);

export function optionsOf(mode: Mode): Option[] {
  return OPTIONS.filter(({ modes }) => modes.includes(mode));
}

/** By custom, OpenSSL's options have one dash and dnprint's own have two. */
export function flagOf(option: Option): string {
  const isOurs = option.modes === LISTING || ABOUT.includes(option);
  return `${isOurs ? "--" : "-"}${option.name}`;
}
