/** The public ways in: the names and the certificates of an input. */

import { type Bytes, toBytes } from "../arguments.ts";
import { type Element, encoding, read, tooLarge, whole } from "../der/reader.ts";
import { DnError } from "../error.ts";
import { walk } from "../name/walk.ts";
import { isDer } from "./binary.ts";
import { INPUT, unreadable } from "./errors.ts";
import { objectsIn } from "./objects.ts";
import { type Found, identify, isBundle, KIND_NAMES } from "./structure.ts";

function checkInput(input: Bytes | string): Uint8Array | string {
  const checked = typeof input === "string" ? input : toBytes(input, "input", "bytes or a string");
  if (checked.length > INPUT.limit) throw tooLarge(INPUT);
  return checked;
}

function first(input: Uint8Array | string): Found {
  // Clean DER needs none of the streams.
  if (typeof input !== "string" && isDer(input)) {
    const root = read(whole(input, INPUT), 0);
    if (!isBundle(root)) return identify(root, true);
  }
  for (const found of objectsIn(input)) return found;
  throw unreadable("NO_CERTIFICATE", "the PKCS#7 bundle is empty");
}

/** One name of an object, checked as OpenSSL checks it on loading. */
export function nameOf(found: Found, which: "subject" | "issuer"): Element {
  const name = found[which];
  if (!name) {
    throw new DnError(
      "NO_SUCH_NAME",
      `Cannot read ${which}: ${KIND_NAMES[found.kind]} has no ${which}`,
    );
  }
  walk(name);
  return name;
}

function copy(element: Element): Uint8Array {
  return new Uint8Array(encoding(element));
}

/**
 * The DER of the subject of the first certificate or request in the input, in a new array. A bare
 * Name is its own subject. Nothing is verified: no signature, no chain, no dates.
 *
 * @example
 * ```ts
 * import { printEx, subject } from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const pem = await Deno.readTextFile("docs/example.pem");
 * assertEquals(printEx(subject(pem), "utf8,nofname"), "NZ, Institute, Harbour, R+D + Zoë, 42");
 * ```
 *
 * @param input DER, PEM, PKCS#7, base64, or the value of a proxy's header.
 */
export function subject(input: Bytes | string): Uint8Array {
  return copy(nameOf(first(checkInput(input)), "subject"));
}

/**
 * The DER of the issuer of the first certificate or CRL in the input, in a new array.
 *
 * @example
 * ```ts
 * import { issuer, printEx } from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(printEx(issuer(await Deno.readFile("docs/example.pem"))), "CN=Harbour CA,C=NZ");
 * ```
 *
 * @param input DER, PEM, PKCS#7, base64, or the value of a proxy's header.
 */
export function issuer(input: Bytes | string): Uint8Array {
  return copy(nameOf(first(checkInput(input)), "issuer"));
}

/**
 * The DER of each certificate in a bundle or chain, in order. Keys, requests and CRLs are passed
 * over. It throws if any object is damaged, or if there is no certificate.
 *
 * @example
 * ```ts
 * import { certificates } from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const pem = await Deno.readTextFile("docs/example.pem");
 * assertEquals(certificates(pem + pem).length, 2);
 * ```
 *
 * @param input DER, PEM, PKCS#7, base64, or the value of a proxy's header.
 */
export function certificates(input: Bytes | string): Uint8Array[] {
  const list: Uint8Array[] = [];
  let other = "an empty PKCS#7 bundle";
  for (const found of objectsIn(checkInput(input))) {
    if (found.kind === "certificate") list.push(copy(found.root));
    else other = KIND_NAMES[found.kind];
  }
  if (list.length) return list;
  throw unreadable("NO_CERTIFICATE", `it holds ${other} and no certificate`);
}
