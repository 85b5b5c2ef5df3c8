// One chain of two certificates, in every form that users hold it.

import { Buffer } from "node:buffer";
import {
  base64,
  certificate,
  cn,
  crl,
  join,
  oid,
  pem,
  pkcs7,
  seq,
  tlv,
  toHex,
} from "../support/der.ts";

// The serial numbers put "+" and "/" into the base64, and the lengths give it padding.
export const LEAF = certificate(cn("leaf"), {
  serial: [1, ...new Array(9).fill(0xfb), 0xff, 0xff, 0xff],
});
export const CA = certificate(cn("ca"), { version: 1 });
export const KEY = pem(seq(tlv(2, [0]), tlv(4, "SECRET".repeat(9))), "PRIVATE KEY");
const PEM = pem(LEAF) + pem(CA), B64 = [base64(LEAF), base64(CA)];
const TRUST = seq(seq(), tlv(12, "an alias"));

export const utf16 = (text) => new Uint8Array(Buffer.from(text, "utf16le"));
const utf16be = (text) => new Uint8Array(Buffer.from(text, "utf16le").swap16());
const relabel = (label) => PEM.replaceAll("CERTIFICATE", label);

export const FORMS = {
  "DER end to end": join(LEAF, CA),
  "DER with line breaks after it": join(LEAF, "\n", CA, "\r\n\x1a"),
  "DER with trust settings": join(LEAF, TRUST, CA),
  "DER with empty bundles around it": join(pkcs7([]), LEAF, pkcs7([]), CA),
  PEM,
  CRLF: PEM.replaceAll("\n", "\r\n"),
  CR: PEM.replaceAll("\n", "\r"),
  "a byte-order mark before each block": `\ufeff${pem(LEAF)}\ufeff${pem(CA)}`,
  "UTF-16LE": utf16(`\ufeffé\r\n${PEM}`),
  "UTF-16BE": utf16be(`\ufeff${PEM}`),
  "UTF-16LE with no mark": utf16(`0 s:CN=leaf\n${PEM}`),
  "UTF-16BE with no mark": utf16be(PEM),
  indentation: PEM.replace(/^/gm, " \t\xa0"),
  "blank lines and trailing spaces": PEM.replaceAll("\n", " \n\n"),
  "no line breaks": PEM.replaceAll("\n", ""),
  "blocks joined with no line break": pem(LEAF).trim() + pem(CA),
  "literal \\n": PEM.replaceAll("\n", "\\n"),
  "literal \\r\\n in single quotes": `'${PEM.replaceAll("\n", "\\r\\n")}'\n`,
  "a JSON string with every escape": JSON.stringify(`Bag "a"\n\t${PEM}`).replaceAll("/", "\\/")
    .replaceAll("+", "\\u002B"),
  "a JSON string a line": [LEAF, CA].map((der) => JSON.stringify(pem(der))).join("\n"),
  "JSON strings with commas": `${JSON.stringify(pem(LEAF))},${JSON.stringify(pem(CA))}\n#\n`,
  "quotes around lines": `"${PEM}"`,
  "text in a code page around blocks": join(
    "0 s:CN=Zo",
    [0xeb, 0x83, 0x5c],
    "\n",
    pem(LEAF),
    [0xff, 0xfe, 10],
    pem(CA),
    "Done.",
  ),
  "UTF-16 text around blocks": join(utf16("\ufeffa\r\n"), pem(LEAF), utf16be("b\n"), pem(CA)),
  "literal \\n in text with quotes": `O = "a, b", CN = c\n${PEM}`.replaceAll("\n", "\\n"),
  "the output of -subject first": `subject=CN = leaf\nissuer=CN = ca\n${PEM}`,
  "a first line with a key of Envoy's": `DNS=a.example\n${PEM}`,
  "a first line with a later key of Envoy's": `Note: Hash=sha256\r\n${PEM}`,
  "a first line with a quoted subject": `Subject="CN=leaf"\n${PEM}`,
  "lines that only look like markers":
    `--- BEGIN CERT CHAIN ---\n${PEM}--- END OF CERT CHAIN ---\n-----END OF FILE-----\n`,
  "an attribute certificate first": pem(seq(seq(), seq(), tlv(3, [0])), "ATTRIBUTE CERTIFICATE") +
    PEM,
  "enveloped CMS first": pem(seq(oid("1.2.840.113549.1.7.3"), tlv(0xa0, seq())), "CMS") + PEM,
  "CMS with other choices and OCSP data": pkcs7([
    tlv(0xa2, seq()),
    LEAF,
    tlv(0xa3, oid("2.999"), tlv(5)),
    CA,
  ], [tlv(0xa1, oid("1.3.6.1.5.5.7.16.2"), seq())]),
  "a key first": KEY + PEM,
  "an old encrypted key first": `${KEY.replace("\n", "\nProc-Type: 4,ENCRYPTED\n\n")}${PEM}`,
  "X509 CERTIFICATE": relabel("X509 CERTIFICATE"),
  "TRUSTED CERTIFICATE": pem(join(LEAF, TRUST), "TRUSTED CERTIFICATE") + pem(CA),
  "PKCS#7 in DER": pkcs7([LEAF, CA]),
  "PKCS#7 in PEM": pem(pkcs7([LEAF, CA]), "PKCS7"),
  "PKCS#7 under the label CERTIFICATE": pem(pkcs7([LEAF, CA])),
  "a Kubernetes secret": base64(PEM),
  "the same, wrapped, of a file from Windows": base64(utf16(`\ufeff${PEM}`)).replace(
    /.{76}/g,
    "$&\n",
  ),
  "nginx, escaped": encodeURIComponent(PEM),
  "nginx, with tabs": PEM.trim().replaceAll("\n", "\n\t"),
  Apache: PEM.replaceAll("\n", " "),
  "AWS ALB": PEM.replace(/\s/g, encodeURIComponent),
  "a form field": new URLSearchParams({ "": `a b\n${PEM}` }).toString().slice(1),
  "Envoy's Cert value": `"${encodeURIComponent(PEM)}"`,
  HAProxy: `"${base64(join(LEAF, CA))}"`,
  Traefik: B64.join(","),
  "old Traefik": encodeURIComponent(B64.join(",")),
  "RFC 9440": B64.map((text) => `:${text}:`).join(", "),
  hex: toHex(join(LEAF, CA)),
  "hex with colons, in lines": toHex(join(LEAF, CA)).toUpperCase().replace(/..(?=.)/g, "$&:")
    .replace(/.{45}/g, "  $&\r\n"),
  "a list of hex with 0x": [LEAF, CA].map((der) => `0x${toHex(der)}`).join(", "),
  "base64 without padding": B64.join(",").replaceAll("=", ""),
};

export const BUNDLE_WITH_CRL = pkcs7([LEAF, CA], [crl(cn("ca"))]);
