// Builds test input without the library's own writer.

import { Buffer } from "node:buffer";

export const hex = (digits) => new Uint8Array(Buffer.from(digits.replace(/\s/g, ""), "hex"));
export const toHex = (bytes) => Buffer.from(bytes).toString("hex");
export const toLatin1 = (bytes) =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
export const base64 = (data) => Buffer.from(data).toString("base64");
/** Joins bytes, arrays of numbers, and strings as UTF-8. */
export const join = (...parts) => joinAll(parts);

const asBytes = (part) => typeof part === "string" ? Buffer.from(part) : part;
const totalLength = (pieces) => pieces.reduce((sum, piece) => sum + piece.length, 0);

export function joinAll(parts) {
  const pieces = parts.map(asBytes), bytes = new Uint8Array(totalLength(pieces));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}

export function repeat(bytes, count) {
  const all = new Uint8Array(bytes.length * Math.floor(count));
  Buffer.from(all.buffer).fill(Uint8Array.from(bytes));
  return all;
}

/** A number as big-endian bytes. */
export const octets = (number, count) =>
  [24, 16, 8, 0].slice(4 - count).map((n) => number >>> n & 255);

export function tlv(id, ...parts) {
  const pieces = parts.map(asBytes), length = totalLength(pieces);
  const count = 4 - (Math.clz32(length) >> 3);
  const header = length < 128 ? [id, length] : [id, 128 + count, ...octets(length, count)];
  return joinAll([header, ...pieces]);
}

export const seq = (...parts) => tlv(0x30, ...parts);
export const set = (...parts) => tlv(0x31, ...parts);

function base128(arc) {
  const bytes = [Number(arc & 127n)];
  for (let rest = arc >> 7n; rest; rest >>= 7n) bytes.unshift(Number(rest & 127n) + 128);
  return bytes;
}

export function oid(dotted) {
  const [a, b, ...rest] = dotted.split(".").map(BigInt);
  return tlv(6, ...[a * 40n + b, ...rest].map(base128));
}

export const CN = "2.5.4.3", C = "2.5.4.6", O = "2.5.4.10", OU = "2.5.4.11";
export const EMAIL = "1.2.840.113549.1.9.1";

/** An attribute. A string becomes a UTF8String; anything else is an encoded value. */
export const attr = (type, value) =>
  seq(oid(type), typeof value === "string" ? tlv(12, value) : value);
/** A Name with one attribute in each RDN, from `[type, value]` pairs. */
export const name = (...pairs) => seq(...pairs.map((pair) => set(attr(...pair))));
export const cn = (value) => name([CN, value]);

/** A value of a string type that holds these code points. */
export function string(tag, codes) {
  if (tag === 12) return tlv(tag, String.fromCodePoint(...codes));
  const width = { 28: 4, 30: 2 }[tag] ?? 1;
  return tlv(tag, codes.flatMap((code) => octets(code, width)));
}

const ALGORITHM = seq(oid("1.2.840.113549.1.1.11"), tlv(5));
const signed = (...fields) => seq(seq(...fields), ALGORITHM, tlv(3, [0], "not a signature"));
export const publicKey = (algorithm, bits) => seq(algorithm, tlv(3, [0], bits));
export const RSA_KEY = publicKey(
  seq(oid("1.2.840.113549.1.1.1"), tlv(5)),
  seq(tlv(2, hex("0b".padEnd(128, "e7"))), tlv(2, [1, 0, 1])),
);
export const extension = (type, value) => seq(oid(type), tlv(4, value));

/** A certificate that OpenSSL loads, though its signature is nonsense. `version: 1` has no extensions. */
export function certificate(subject, options = {}) {
  const {
    issuer = cn("Test CA"),
    version = 3,
    serial = [1],
    validity = [tlv(23, "200102030405Z"), tlv(24, "20991231235959Z")],
    key = RSA_KEY,
    extensions = [extension("2.5.29.19", seq())],
  } = options;
  const fields = [tlv(2, serial), ALGORITHM, issuer, seq(...validity), subject, key];
  if (version === 1) return signed(...fields);
  return signed(tlv(0xa0, tlv(2, [2])), ...fields, tlv(0xa3, seq(...extensions)));
}

export const request = (subject, key = RSA_KEY) => signed(tlv(2, [0]), subject, key, tlv(0xa0));

export function crl(issuer, version = 2) {
  const time = tlv(23, "200102030405Z");
  if (version === 1) return signed(ALGORITHM, issuer, time);
  return signed(
    tlv(2, [1]),
    ALGORITHM,
    issuer,
    time,
    tlv(24, "20991231235959Z"),
    seq(seq(tlv(2, [7]), time)),
  );
}

export function pkcs7(certificates, crls = []) {
  const lists = [tlv(0xa0, ...certificates), tlv(0xa1, ...crls)];
  const data = seq(tlv(2, [1]), set(), seq(oid("1.2.840.113549.1.7.1")), ...lists, set());
  return seq(oid("1.2.840.113549.1.7.2"), tlv(0xa0, data));
}

export function pem(der, label = "CERTIFICATE") {
  const lines = base64(der).replace(/.{1,64}/g, "$&\n");
  return `-----BEGIN ${label}-----\n${lines}-----END ${label}-----\n`;
}

/** The DER of every block in a clean PEM file. */
export function unpem(text) {
  return [...text.matchAll(/-----BEGIN [^-]+-----([^-]+)-----END/g)]
    .map(([, body]) => new Uint8Array(Buffer.from(body, "base64")));
}
