/** `dnprint x509`, `req` and `crl`: one object, written as the `openssl` command writes it. */

import { latin1 } from "../../bytes.ts";
import { type Command, CRL, REQ } from "./commands.ts";
import { pem } from "../../x509/encode.ts";
import { type Field, FIELDS, inOrder, printField, WILL_EXPIRE } from "../fields/outline.ts";
import type { SignedObject } from "../../x509/identify.ts";
import { checkNames, objectOf } from "../../x509/objects.ts";
import { signedDer } from "../../x509/signed.ts";
import type { Options } from "../options/parse.ts";
import { withOutput } from "../io/sink.ts";
import { fileLabel, readItems } from "../io/input_file.ts";

/** The first object of the command's kind. A damaged one before it is an error. */
function firstOf({ kind }: Command, file: string, options: Options): SignedObject {
  let other;
  for (const item of readItems(file, options.inform)) {
    const found = checkNames(objectOf(item));
    if (found.kind === kind) return found as SignedObject;
    other = found.kind;
  }
  throw new Error(`Cannot read input: it holds a ${other}, but no ${kind}`);
}

/** `openssl crl` names a hash when it prints more than that, and has its own names for digests. */
function crlField(name: string, { fields, digest = "sha1" }: Options): Field {
  const prefix = {
    issuer_hash: fields.length > 1 ? "issuer name hash=" : "",
    issuer_hash_old: fields.length > 1 ? "issuer name old hash=" : "",
    fingerprint: `${digest.toUpperCase().replace(/\d{3}/, "2-$&")} Fingerprint=`,
  }[name];
  return prefix === undefined ? FIELDS[name] : { ...FIELDS[name], prefix: () => prefix };
}

function printFields(command: Command, found: SignedObject, options: Options): string {
  const names = command === REQ
    ? [...REQ.fields.keys()].filter((name) => options.fields.includes(name))
    : inOrder(options.fields);
  return names.map((name) => {
    const field = command === CRL ? crlField(name, options) : FIELDS[name];
    return printField(field, field.value(found, options), options);
  }).join("");
}

function printObject(
  { label }: Command,
  found: SignedObject,
  { noout, fields, outform }: Options,
): string {
  if (noout || fields.includes("checkend")) return "";
  return outform === "DER"
    ? latin1(signedDer(found.signed))
    : `${pem(label, signedDer(found.signed))}\n`;
}

function writeAll(path: string | undefined, text: string): void {
  withOutput(path, (sink) => {
    sink.write(text);
    return true;
  });
}

/** Runs one of the commands, and gives its exit status. */
export function imitate(command: Command, options: Options): number {
  const file = options.files.at(-1) ?? "-";
  let text: string, object: string;
  try {
    const found = firstOf(command, file, options);
    text = printFields(command, found, options);
    object = printObject(command, found, options);
  } catch (error) {
    throw new Error(`${fileLabel(file)}: ${(error as Error).message}`);
  }
  // `openssl crl` alone keeps its text out of the -out file.
  if (command === CRL) writeAll(undefined, text);
  writeAll(options.out, command === CRL ? object : text + object);
  return options.fields.includes("checkend") && text.endsWith(`${WILL_EXPIRE}\n`) ? 1 : 0;
}
