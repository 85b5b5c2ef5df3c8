// Seeded certificates, requests and CRLs for `-text`, sound and damaged.

import { rows } from "../../../scripts/generate_tables.ts";
import { CURVES } from "../../../tables/groups.ts";
import { cn, join, joinAll, oid, publicKey, seq, set, tlv } from "../../support/der.ts";
import { Random } from "../../support/random.ts";
import { keys, signatures } from "./keys.ts";
import { explicit, extensionValues, implicit, makers } from "./values.ts";

const OID_NAMED = new Map(rows("oids").map(([dotted, short]) => [short, dotted]));
const ALGORITHM = seq(oid("1.3.101.112"));
const KEY = publicKey(ALGORITHM, new Uint8Array(32));
const TIME = tlv(23, "200102030405Z");
const ODD_BYTES = [0, 1, 2, 3, 4, 5, 6, 0x0c, 0x1f, 0x24, 0x30, 0x31, 0x80, 0x81, 0xa0, 0xa1, 0xff];

/** With the values of their flags in `openssl/x509.h` and `openssl/x509v3.h`. */
const NAMEOPTS = { RFC2253: 0x1110317, multiline: 0x2a40006, sep_multiline: 0x40000, compat: 0 };
const MODES = { ext_default: 0, ext_error: 0x10000, ext_parse: 0x20000, ext_dump: 0x30000 };
const OMISSIONS =
  "header version serial signame issuer validity subject pubkey extensions sigdump aux attributes"
    .split(" ").map((part, bit) => [`no_${part}`, 1 << bit]);

/** The contents of each element that DER holds, end to end, with its identifier. */
export function split(der) {
  const elements = [];
  for (let at = 0; at < der.length;) {
    const count = der[at + 1] < 0x80 ? 0 : der[at + 1] - 0x80;
    const octets = count ? der.subarray(at + 2, at + 2 + count) : [der[at + 1]];
    const start = at + 2 + count, end = start + octets.reduce((sum, octet) => sum * 256 + octet, 0);
    elements.push({ id: der[at], body: der.subarray(start, end) });
    at = end;
  }
  return elements;
}

/** One element somewhere inside is dropped, repeated, retagged, changed or written as BER. */
function reshape(random, der) {
  const elements = split(der), chosen = random.int(elements.length);
  return joinAll(elements.map(({ id, body }, i) => {
    if (i !== chosen) return tlv(id, body);
    if (id & 0x20 && body.length && !random.oneIn(4)) return tlv(id, reshape(random, body));
    return random.pick([
      () => [],
      () => join(tlv(id, body), tlv(id, body)),
      () => join(tlv(id, body), [0, 0]),
      () => tlv(random.pick([id ^ 0x20, id + 1, id ^ 0x80, random.pick(ODD_BYTES)]), body),
      () => tlv(id, random.pick([[], body.subarray(1), join([0], body), join(body, [0x80])])),
      () => join([id, 0x82, body.length >> 8, body.length & 255], body),
      () => join([id | 0x20, 0x80], id & 0x20 ? body : tlv(4, body), [0, 0]),
    ])();
  }));
}

/** Half come back as they were. */
function damage(random, der) {
  if (random.oneIn(2)) return der;
  if (!random.oneIn(3)) return reshape(random, der);
  const copy = der.slice(0, random.oneIn(5) ? random.int(der.length) : der.length);
  copy[random.int(copy.length)] = random.oneIn(2) ? random.pick(ODD_BYTES) : random.int(256);
  return copy;
}

const signed = (fields, algorithm = ALGORITHM, bits = []) =>
  seq(seq(...fields), algorithm, tlv(3, [0], bits));

function certificate({ key = KEY, extension, algorithm = ALGORITHM, bits }) {
  const fields = [tlv(2, [1]), algorithm, cn("CA"), seq(TIME, TIME), cn("x"), key];
  return signed([...fields, extension ? explicit(3, seq(extension)) : []], algorithm, bits);
}

/** Makers of whole objects, in which every field varies. */
function objects(random) {
  const m = makers(random);
  const { maybe, some } = m;
  const values = Object.entries(extensionValues(random));
  const extensions = () =>
    seq(some(() => {
      const [names, make] = random.pick(values);
      return seq(oid(OID_NAMED.get(names.split(" ")[0])), maybe(m.boolean()), tlv(4, make()));
    }));
  const time = () => m.time(random.pick([23, 24]));
  const name = () => seq(some(() => set(seq(m.oid(), m.text(random.pick([12, 19, 20]))))));
  const uses = () => seq(some(m.oid));
  const trust = () =>
    seq(maybe(uses()), maybe(implicit(0, uses())), maybe(m.text(12)), maybe(m.bytes()));
  const extensionRequest = () =>
    seq(
      oid(random.pick(["1.2.840.113549.1.9.14", "1.3.6.1.4.1.311.2.1.14"])),
      set(some(extensions)),
    );
  const attributes = () => tlv(0xa0, some(() => m.either(m.attribute, extensionRequest)));
  const entry = () => seq(m.integer(), time(), maybe(extensions()));
  const sign = (...fields) => damageField(signed(fields, m.algorithm(), random.bytes(20)));
  const damageField = (der) => random.oneIn(3) ? seq(reshape(random, split(der)[0].body)) : der;

  return {
    certificates: () => {
      const head = [maybe(explicit(0, m.integer())), m.integer(), m.algorithm()];
      const ids = [1, 2].map((tag) => random.oneIn(3) ? implicit(tag, m.bits()) : []);
      const tail = [KEY, ...ids, maybe(explicit(3, extensions()))];
      return sign(...head, name(), seq(time(), time()), name(), ...tail);
    },
    "trusted certificates": () => join(certificate({}), trust()),
    requests: () => sign(m.integer(), name(), KEY, maybe(attributes())),
    CRLs: () => {
      const head = [maybe(m.integer()), m.algorithm(), name(), time(), maybe(time())];
      return sign(...head, maybe(seq(some(entry))), maybe(explicit(0, extensions())));
    },
  };
}

/** By the name of a family of cases, a maker of its next object. */
function families(random) {
  const each = (table, wrap) =>
    Object.entries(table).map(([name, make]) => [name, () => wrap(make(), name)]);
  return Object.fromEntries([
    ...each(extensionValues(random), (value, names) => {
      const type = oid(OID_NAMED.get(random.pick(names.split(" "))));
      return certificate({ extension: seq(type, tlv(4, damage(random, value))) });
    }),
    ...each(keys(random), (key) => {
      const [algorithm, { body }] = split(split(key)[0].body);
      const parts = [tlv(algorithm.id, algorithm.body), body.subarray(1)];
      const isDer = body[1] === 0x30 && split(parts[1])[0].body.length === body.length - 3;
      if (random.oneIn(3)) parts[0] = tlv(0x30, reshape(random, algorithm.body));
      else if (isDer && body.length < 100) parts[1] = damage(random, parts[1]);
      return certificate({ key: publicKey(...parts) });
    }),
    ...each(signatures(random), ([algorithm, bits], name) => {
      return certificate({ algorithm, bits: name.startsWith("DSA") ? damage(random, bits) : bits });
    }),
    ...Object.entries(objects(random)),
  ]);
}

/** A certificate that has this OID wherever OpenSSL might give it a meaning. */
export function withOidEverywhere(dotted) {
  const type = oid(dotted), number = tlv(2, [1]);
  const attributes = seq(oid("2.5.29.9"), tlv(4, seq(seq(type, set(cn("x"))))));
  const otherName = seq(oid("2.5.29.17"), tlv(4, seq(tlv(0xa0, type, explicit(0, tlv(12, "x"))))));
  const extension = join(seq(type, tlv(4)), attributes, otherName);
  const pss = seq(oid("1.2.840.113549.1.1.10"), seq(explicit(0, seq(type))));
  const pair = seq(number, number);
  return [
    certificate({ extension, algorithm: seq(type), bits: pair, key: publicKey(seq(type), pair) }),
    certificate({ key: publicKey(pss, pair) }),
    certificate({ key: publicKey(seq(type, seq(number, number, number)), number) }),
    certificate({ key: publicKey(seq(oid("1.2.840.10045.2.1"), type), [0]) }),
  ];
}

/** Keys on every curve over a prime field, where about half of all numbers are the x of a point. */
export function onEveryPrimeCurve() {
  const curves = Object.entries(CURVES).filter(([, { isBinary }]) => !isBinary);
  return curves.flatMap(([dotted, { modulus }]) =>
    [1, 2, 3].map((x) => {
      const point = join([2], new Uint8Array(modulus.toString(2).length - 1 >> 3), [x]);
      return certificate({ key: publicKey(seq(oid("1.2.840.10045.2.1"), oid(dotted)), point) });
    })
  );
}

export const FAMILIES = Object.keys(families(new Random(0)));

const COMMANDS = { requests: "req", CRLs: "crl" };

/**
 * Each case has its DER, its `options` for `printText`, the same as OpenSSL's `flags`, and the
 * `command` that reads it.
 */
export function casesOf(family, count, seed = 0) {
  const random = new Random(seed);
  const make = families(random)[family];
  const isWhole = family in objects(random);
  return random.list(count, () => {
    const words = [random.pick(Object.entries(MODES))];
    if (isWhole) words.push(...OMISSIONS.filter(() => random.oneIn(9)));
    const [nameopt, names] = isWhole && random.oneIn(2)
      ? random.pick(Object.entries(NAMEOPTS))
      : [];
    const options = { nameopt, certopt: words.map(([word]) => word) };
    const certopt = words.reduce((flags, [, flag]) => flags | flag, 0);
    return { der: make(), options, flags: { names, certopt }, command: COMMANDS[family] ?? "x509" };
  });
}

/** What follows "Unable to load Public Key" has thread ids and source paths. */
export const withoutErrorQueue = (text) => text.replace(/^[0-9A-F]{16}:error:.*\n/gm, "");
