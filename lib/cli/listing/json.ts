/** One object as a line of JSON. */

import { fromLatin1, hex, utf8, utf8Bytes } from "../../bytes.ts";
import { oneline } from "../../format/oneline.ts";
import { printEx } from "../../format/print_ex.ts";
import { attributes } from "../../name/attributes.ts";
import { FIELDS, type Settings } from "../fields/outline.ts";
import type { X509Object } from "../../x509/identify.ts";
import { nameDer } from "../../x509/objects.ts";
import { visible } from "../io/errno.ts";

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
function asText(bytes: string): string {
  const text = utf8(fromLatin1(bytes));
  return utf8Bytes(text) === bytes ? text : bytes;
}

/** `record` with the fields of `found`, in UTF-8 with one character for each byte. */
export function jsonLine(
  record: Record<string, unknown>,
  found: X509Object,
  names: string[],
  settings: Settings,
): string {
  const { flags } = settings;
  for (const name of names) {
    if (name === "subject" || name === "issuer") {
      const der = nameDer(found, name);
      record[name] = flags ? printEx(der, flags) : oneline(der);
      record[ATTRIBUTES[name]] = attributeList(der);
    } else {
      const value = FIELDS[name].value(found, settings);
      record[name] = typeof value === "string" ? asText(value) : value.map(asText);
    }
  }
  return `${utf8Bytes(visible(JSON.stringify(record)))}\n`;
}
