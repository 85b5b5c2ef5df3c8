/**
 * The rest of a certificate, request or CRL: all of it as OpenSSL's `-text` prints it, and its
 * alternative names as data.
 *
 * @example
 * ```ts
 * import { printText } from "@x/dnprint/x509";
 *
 * console.log(printText(await Deno.readFile("docs/example.pem")));
 * ```
 *
 * @module
 */

export type { Bytes } from "../arguments.ts";
export type { OwnBytes } from "../bytes.ts";
export type { Format } from "../format/nameopt.ts";
export { type AltName, altNames } from "./data/alt_names.ts";
export { printText, printTextBytes, type TextOptions } from "./text/print_text.ts";
export type { OpensslVersion } from "./text/versions.ts";
