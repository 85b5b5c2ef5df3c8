/** One object as a line of JSON. */

import { fromLatin1, hex, utf8, utf8Bytes } from "../../bytes.ts";
import { oneline } from "../../format/oneline.ts";
import { printEx } from "../../format/print_ex.ts";
import { attributes } from "../../name/attributes.ts";
import type { X509Object } from "../../x509/identify.ts";
import { nameDer } from "../../x509/objects.ts";
import { visible } from "../io/terminal.ts";
import type { Options } from "../options/options.ts";

/** The key of each name's attributes. */
const ATTRIBUTES = { subject: "attributes", issuer: "issuerAttributes" };

function attributeList(name: Uint8Array): object[] {
  return attributes(name).map(
    ({ rdn, oid, shortName = null, longName = null, tag, text = null, der }) => {
      return { rdn, oid, shortName, longName, tag, text, der: hex(der) };
    },
  );
}

/** Bytes as UTF-8 where they are that, and else as Latin-1, so that none is lost. */
function asText(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(asText);
  const text = utf8(fromLatin1(value as string));
  return utf8Bytes(text) === value ? text : value;
}

/** The members that a field with this value adds to the object. */
export function membersOf(
  object: X509Object,
  field: string,
  value: unknown,
  { flags }: Options,
): object {
  if (field !== "subject" && field !== "issuer") return { [field]: asText(value) };
  const name = nameDer(object, field);
  const text = flags ? printEx(name, flags) : oneline(name);
  return { [field]: text, [ATTRIBUTES[field]]: attributeList(name) };
}

/** In UTF-8, with one character for each byte. */
export function jsonLine(record: object): string {
  return `${utf8Bytes(visible(JSON.stringify(record)))}\n`;
}
