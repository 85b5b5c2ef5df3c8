/** Subject alternative names as data. */

import type { Bytes } from "../../arguments.ts";
import { decode, sequenceOf, withElement } from "../../asn1/types.ts";
import type { OwnBytes } from "../../bytes.ts";
import { findInvalid, textOf, widthOf } from "../../der/characters.ts";
import { contents, type Element, fault, inner, ownEncoding } from "../../der/reader.ts";
import { valueDer } from "../../der/value.ts";
import { printEx } from "../../format/print_ex.ts";
import { unreadable } from "../../input/errors.ts";
import { certificateExtensions } from "../load/certificate.ts";
import { firstObject } from "../load/objects.ts";
import { requestAttributes, requestedExtensions } from "../load/request.ts";
import { type GeneralName, generalName, SUBJECT_ALT_NAME } from "../extensions/general_names.ts";
import { ipText } from "../extensions/ip_address.ts";
import { type Extension, withOid } from "../extensions/list.ts";

/**
 * One subject alternative name.
 *
 * @example
 * ```ts
 * import type { AltName } from "@x/dnprint/x509";
 *
 * const isSpiffeId = ({ type, text }: AltName) => type === "URI" && text!.startsWith("spiffe://");
 * ```
 */
export interface AltName {
  /** Which kind of general name it is. */
  type:
    | "DNS"
    | "email"
    | "URI"
    | "IP"
    | "dirName"
    | "RID"
    | "otherName"
    | "x400Address"
    | "ediPartyName";
  /**
   * The name, whole and with no escapes. An address is as RFC 5952 writes it, a dirName as RFC 2253
   * does, and a RID is dotted. It is `undefined` for a name that is not text.
   */
  text: string | undefined;
  /** The dotted type of an otherName, or the RID itself. */
  oid: string | undefined;
  /** In a new array: the Name of a dirName, the value of an otherName, or else the whole name. */
  der: OwnBytes;
}

function textIfValid(value: Element): string | undefined {
  const width = widthOf(value.tag);
  const isValid = width && findInvalid(value.bytes, value.start, value.end, width) < 0;
  return isValid ? textOf(value) : undefined;
}

/** The fields that a name of its type has. */
function fieldsOf({ type, value }: GeneralName): Partial<AltName> {
  switch (type) {
    case "otherName":
      return { text: textIfValid(value.value), oid: value.oid.dotted, der: valueDer(value.value) };
    case "dirName":
      return { text: printEx(ownEncoding(value)), der: ownEncoding(value) };
    case "IP":
      return { text: ipText(contents(value)) };
    case "RID":
      return { text: value.dotted, oid: value.dotted };
    case "x400Address":
    case "ediPartyName":
      return {};
    default:
      return { text: textOf(value) };
  }
}

const encodedNames = sequenceOf(withElement(generalName));

function toAltName(name: GeneralName & { element: Element }): AltName {
  const { text, oid, der = ownEncoding(name.element) } = fieldsOf(name);
  return { type: name.type, text, oid, der };
}

/** It throws if the extension is malformed or repeated: no caller should take that for none. */
export function altNamesAmong(extensions: readonly Extension[]): AltName[] {
  const [first, second] = withOid(extensions, SUBJECT_ALT_NAME);
  if (second) {
    const { value } = second;
    throw fault(value, "INVALID_DER", "the subjectAltName", value.at, "repeats an earlier one");
  }
  return first ? decode(encodedNames, inner(first.value)).map(toAltName) : [];
}

/**
 * The subject alternative names of the first certificate or request in the input, in encoded order.
 * It throws if their extension is malformed or repeated. Nothing is verified.
 *
 * @example
 * ```ts
 * import { altNames } from "@x/dnprint/x509";
 * import { assertEquals } from "@std/assert";
 *
 * const names = altNames(await Deno.readFile("docs/example.pem"));
 * const hosts = names.filter(({ type }) => type === "DNS").map(({ text }) => text);
 * assertEquals(hosts, []);
 * ```
 *
 * @param input DER, PEM, PKCS#7, base64, or the value of a proxy's header.
 */
export function altNames(input: Bytes | string): AltName[] {
  const outline = firstObject(input);
  if (outline.kind === "certificate") {
    const { extensions } = outline;
    return altNamesAmong(extensions ? decode(certificateExtensions, extensions) : []);
  }
  if (outline.kind === "request") {
    const { attributes } = outline;
    return altNamesAmong(requestedExtensions(attributes && decode(requestAttributes, attributes)));
  }
  throw unreadable("NO_CERTIFICATE", `it holds a ${outline.kind}, but no certificate or request`);
}
