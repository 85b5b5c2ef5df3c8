/** One object as a line of JSON. */

import { hex, utf8Bytes } from "../../bytes.ts";
import { attributes } from "../../name/attributes.ts";
import type { X509Object } from "../../x509/identify.ts";
import { nameDer } from "../../x509/objects.ts";
import type { Answer } from "../fields/field.ts";
import { visible } from "../io/terminal.ts";

function attributeList(name: Uint8Array): object[] {
  return attributes(name).map(
    ({ rdn, oid, shortName = null, longName = null, tag, text = null, der }) => {
      return { rdn, oid, shortName, longName, tag, text, der: hex(der) };
    },
  );
}

/** The members that follow that of a field. */
const COMPANIONS: Readonly<Record<string, (object: X509Object) => object>> = {
  subject: (object) => ({ attributes: attributeList(nameDer(object, "subject")) }),
  issuer: (object) => ({ issuerAttributes: attributeList(nameDer(object, "issuer")) }),
};

/** In UTF-8, with one character for each byte. `origin` has the first members. */
export function jsonLine(origin: object, object: X509Object, answers: Map<string, Answer>): string {
  const record = { ...origin, kind: object.kind.toLowerCase() };
  for (const [field, answer] of answers) {
    Object.assign(record, { [field]: answer.value() }, COMPANIONS[field]?.(object));
  }
  return `${utf8Bytes(visible(JSON.stringify(record)))}\n`;
}
