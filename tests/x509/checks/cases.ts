// Seeded questions about purposes, identities, trust settings and signatures. A question is the
// list of arguments for the function of the same name in judge.ts and answers.ts.

import { O } from "../../../lib/name/known_oids.ts";
import {
  certificate,
  CN,
  cn,
  EMAIL,
  hex,
  join,
  name,
  oid,
  seq,
  string,
  tlv,
} from "../../support/der.ts";
import { DER_PIECES, Random } from "../../support/random.ts";

const TRUE = tlv(1, [0xff]);
const int = (...bytes) => tlv(2, bytes);
const bits = (...bytes) => tlv(3, [0, ...bytes]);
const maybe = (r, part, odds = 2) => r.oneIn(odds) ? part : [];
const some = (r, most, make) => r.list(r.int(most + 1), make);
const damaged = (r, der, odds) => r.oneIn(odds) ? r.mutate(der, DER_PIECES) : der;

const USES = [1, 2, 3, 3, 4, 8, 8, 8, 9, 10, 17].map((arc) => `1.3.6.1.5.5.7.3.${arc}`)
  .concat("2.5.29.37.0", "2.16.840.1.113730.4.1", "1.3.6.1.4.1.311.10.3.3", "2.999");
const NAMES = [cn("Test CA"), cn("test  ca"), cn("Leaf")];

const generalName = (r) =>
  r.pick([tlv(0x82, "a.example"), tlv(0x86, "http://a"), tlv(0xa4, r.pick(NAMES))]);
const generalNames = (r, id) => tlv(id, ...some(r, 2, () => generalName(r)));
const flags = (r) => r.pick([1 << r.int(8), 0x80, r.int(256), r.int(256) & r.int(256)]);
const resources = (r, one) => r.oneIn(3) ? tlv(5) : seq(one, seq(one, one));

function distributionPoint(r) {
  const relative = tlv(0xa1, seq(oid(CN), tlv(r.pick([12, 19, 30]), r.pick(["ab", [0xd8, 0]]))));
  const point = tlv(0xa0, r.oneIn(3) ? relative : generalNames(r, 0xa0));
  return seq(r.oneIn(4) ? [] : point, maybe(r, tlv(0x81, [1, 6])), maybe(r, generalNames(r, 0xa2)));
}

/** Each row has an OID, the odds against the extension, and a maker of its value. */
const EXTENSIONS = [
  ["2.5.29.19", 3, (r) => seq(maybe(r, TRUE), maybe(r, int(r.pick([0, 1, 5, 0xff])), 4))],
  ["2.5.29.15", 2, (r) => tlv(3, [r.oneIn(9) ? r.int(8) : 0, flags(r)], maybe(r, [flags(r)], 9))],
  ["2.5.29.37", 2, (r) => seq(...some(r, 2, () => oid(r.pick(USES))))],
  ["2.16.840.1.113730.1.1", 3, (r) => r.oneIn(9) ? bits() : bits(flags(r))],
  ["2.5.29.14", 3, (r) => tlv(4, maybe(r, [r.int(2)]))],
  ["2.5.29.35", 3, (r) =>
    seq(
      maybe(r, tlv(0x80, [r.int(2)])),
      maybe(r, generalNames(r, 0xa1)),
      maybe(r, tlv(0x82, [r.pick([1, 1, 2, 0xff])])),
    )],
  ["2.5.29.17", 6, (r) => generalNames(r, 0x30)],
  ["2.5.29.18", 6, (r) => generalNames(r, 0x30)],
  ["2.5.29.30", 9, (r) => seq(tlv(0xa0 + r.int(2), seq(generalName(r))))],
  ["2.5.29.31", 9, (r) => seq(...some(r, 2, () => distributionPoint(r)))],
  ["2.5.29.32", 9, () => seq(seq(oid("2.5.29.32.0")))],
  ["1.3.6.1.5.5.7.1.14", 12, (r) => seq(maybe(r, int(0xff)), seq(oid("2.999"), maybe(r, tlv(4))))],
  ["1.3.6.1.5.5.7.1.7", 12, (r) => seq(seq(tlv(4, [0, 1]), resources(r, bits(10))))],
  ["1.3.6.1.5.5.7.1.8", 12, (r) => seq(tlv(0xa0 + r.int(2), resources(r, int(7))))],
  ["2.999", 12, () => seq()],
];

function extensions(r, [type, odds, make]) {
  const count = r.oneIn(odds) ? 1 + Number(r.oneIn(50)) : 0;
  return r.list(count, () => seq(oid(type), maybe(r, TRUE), tlv(4, damaged(r, make(r), 16))));
}

/** The same certificate, calling itself version 1 whatever else it holds. */
function asVersion1(der) {
  const version = hex("a003020102");
  const at = der.findIndex((_, i) => version.every((byte, j) => der[i + j] === byte));
  return der.with(at + version.length - 1, 0);
}

const ED25519_KEY = seq(seq(oid("1.3.101.112")), bits(...new Uint8Array(32)));
const DAMAGED_KEY = seq(seq(oid("1.2.840.113549.1.1.1")), bits(0));

function purposes(r) {
  const version = r.oneIn(20) ? 1 : 3;
  const der = certificate(r.pick(NAMES), {
    version,
    key: r.oneIn(6) ? r.pick([ED25519_KEY, DAMAGED_KEY]) : undefined,
    extensions: EXTENSIONS.flatMap((row) => extensions(r, row)),
  });
  return [version === 3 && r.oneIn(3) ? asVersion1(der) : der];
}

const LABELS = [
  "a",
  "a",
  "b",
  "ab",
  "A",
  "a-b",
  "xn--a",
  "XN--",
  "1",
  "é",
  "É",
  "_",
  "-",
  "a-",
  "",
];
const STARS = ["*", "*", "*", "a*", "*b", "a*b", "**", "xn--*", "x*", "a-*", "*-b", "*-", "-*"];
const GROUPS = ["0", "0", "1", "a", "FF", "00ff", "00001", "g", "", "", "1.2.3.4", "1.2.3"];

const label = (r) => r.oneIn(2) ? "a" : r.pick(r.oneIn(20) ? [...STARS, "a\0"] : LABELS);
const domain = (r) =>
  [r.pick(r.oneIn(3) ? LABELS : STARS), ...r.list(r.pick([0, 1, 2, 2, 2, 3]), () => label(r))].join(
    ".",
  );
const mailbox = (r) => `${label(r)}${r.pick(["@", "@", "@", "", "@a@"])}${label(r)}`;

/** A question that the name nearly answers. */
function near(r, text) {
  const changes = [
    () => text,
    () => text.toUpperCase(),
    () => text.replace("*", label(r)),
    () => text.replace("*", r.pick(["", "a.b", "xn--a", "n--a"])),
    () => text.replace(/^[^.]*/, r.pick(["", "", "a"])),
    () => text.replace(/@.*/, (rest) => rest.toUpperCase()),
  ];
  return r.pick(changes)().split("\0")[0];
}

function attributeValue(r, text) {
  if (r.oneIn(12)) return r.pick([bits(), bits(1), seq()]);
  return string(r.pick([12, 12, 19, 20, 22, 28, 30]), [...text].map((char) => char.codePointAt(0)));
}

function alternativeName(r, text) {
  if (!r.oneIn(3)) return tlv(r.oneIn(9) ? 0x86 : text.includes("@") ? 0x81 : 0x82, text);
  const value = tlv(r.oneIn(6) ? 22 : 12, text, maybe(r, [0xff], 6));
  return tlv(0xa0, oid(r.oneIn(6) ? "2.999" : "1.3.6.1.5.5.7.8.9"), tlv(0xa0, value));
}

function withAlternativeNames(r, subject, names) {
  const one = () => seq(oid("2.5.29.17"), tlv(4, damaged(r, seq(...names), 16)));
  return certificate(subject, { extensions: r.list(r.pick([0, 1, 1, 1, 1, 1, 2]), one) });
}

function nameQuestion(r, kind, make, type) {
  const texts = r.list(1 + r.int(3), () => make(r));
  const attribute = () => [r.oneIn(5) ? O : type, attributeValue(r, r.pick(texts))];
  const names = some(r, 3, () => alternativeName(r, r.pick(texts)));
  const der = withAlternativeNames(r, name(...some(r, 2, attribute)), names);
  return [der, kind, near(r, r.pick(texts))];
}

const ADDRESSES = [
  "01000001",
  "00".repeat(16),
  "01".padStart(32, "0"),
  "01020304".padStart(32, "0"),
];

function addressText(r) {
  const decimal = () => r.pick(["0", "0", "1", "1", "255", "256", "01", "", " 1"]);
  const group = () => r.oneIn(2) ? "0" : r.pick(GROUPS);
  return r.pick([
    () => r.pick(["1.0.0.1", "::", "::1", "0::0:0001", "::1.2.3.4", "::102:304"]),
    () => r.list(r.pick([3, 4, 4, 4, 5]), decimal).join("."),
    () => r.list(r.pick([7, 8, 9]), group).join(":"),
    () => [some(r, 5, group), some(r, 4, group)].map((half) => half.join(":")).join("::"),
  ])();
}

function addressQuestion(r) {
  const names = some(r, 3, () => tlv(r.oneIn(6) ? 0x82 : 0x87, hex(r.pick(ADDRESSES))));
  return [withAlternativeNames(r, cn("1.0.0.1"), names), "ip", addressText(r)];
}

function identity(r) {
  if (r.oneIn(2)) return nameQuestion(r, "host", domain, CN);
  return r.oneIn(2) ? nameQuestion(r, "email", mailbox, EMAIL) : addressQuestion(r);
}

const USE_NAMES = ["serverAuth", "E-mail Protection", "anyExtendedKeyUsage", "CN", "2.999.1"];
const NO_USES = ["serverauth", "", "1", "3.1", "1.40", "1.2x"];

function trust(r) {
  const list = (id) => r.ber(id, join(...some(r, 2, () => oid(r.pick(USES)))), 6);
  const settings = seq(
    maybe(r, list(0x30)),
    maybe(r, list(0xa0)),
    maybe(r, r.ber(12, join("old"), 3)),
    maybe(r, r.ber(4, r.bytes(3), 3)),
    maybe(r, tlv(0xa1, seq(oid("2.999"), maybe(r, r.value(12, 2)))), 3),
  );
  const uses = () =>
    r.oneIn(2) ? undefined : some(r, 2, () => r.pick(r.oneIn(20) ? NO_USES : USE_NAMES));
  return [join(certificate(cn("Leaf")), maybe(r, settings)), {
    alias: r.pick([undefined, undefined, "", "Zoë's CA"]),
    clearTrusted: r.oneIn(3),
    clearRejected: r.oneIn(3),
    trusted: uses(),
    rejected: uses(),
  }];
}

const MAKERS = { purposes, identity, trust };

export function questions(topic, count, seed) {
  const r = new Random(seed);
  return r.list(count, () => MAKERS[topic](r));
}

/** Those whose answers scripts/record_checks.ts records. After any change here, record again. */
export const RECORDED_QUESTIONS = {
  purposes: questions("purposes", 1500, 1),
  identity: questions("identity", 2500, 1),
  trust: questions("trust", 200, 1),
};
