// Seeded values for every extension that `-text` decodes, written from their ASN.1.

import { join, joinAll, oid, seq, set, tlv } from "../../support/der.ts";

const TEXTS = ["", "a", "example.org", "a, DNS:b", "x\0y", "x\0", "two\nlines\r", "\x1b[1m", "Zoë"];
/** For each part of a time, a usual text and then the odd ones. */
const TIME_PARTS = [
  ["2024", "1950", "2049", "1900", "2000", "0001", "9999", "20x4"],
  ["0229", "0101", "1231", "0431", "1301", "0100", "0001"],
  ["1234", "0000", "2359", "2400", "0060", "1 34"],
  ["56", "00", "60", "", "5"],
  ["", ".25", ".", ".000"],
  ["Z", "+0530", "-1200", "+0000", "+1300", "", "ZZ"],
];
const OIDS = ["2.5.4.3", "2.5.4.32", "1.3.6.1.5.5.7.3.1", "1.3.6.1.5.5.7.48.1", "1.2.3.4", "2.999"];
const OTHER_NAMES = ["5", "7", "8", "9", "1"].map((arc) => `1.3.6.1.5.5.7.8.${arc}`)
  .concat("1.3.6.1.4.1.311.20.2.3");
const NUMBER_SIZES = [1, 1, 1, 2, 4, 7, 8, 9, 16, 17, 36];

/** The element under `[tag] IMPLICIT`. */
export const implicit = (tag, der) => join([der[0] & 0x20 | 0x80 | tag], der.subarray(1));
export const explicit = (tag, der) => tlv(0xa0 | tag, der);
export const NULL = tlv(5);

function timeText(random) {
  return TIME_PARTS.map((texts) => random.oneIn(4) ? random.pick(texts) : texts[0]).join("");
}

/** Makers of the small types, each of which draws from `random`. */
export function makers(random) {
  const m = {
    maybe: (der) => random.oneIn(3) ? [] : der,
    some: (make) => joinAll(random.list(random.pick([0, 1, 1, 2, 2, 3]), make)),
    either: (...makes) => random.pick(makes)(),
    oid: () =>
      oid(random.oneIn(15) ? `1.2${".1234567".repeat(random.int(40))}` : random.pick(OIDS)),
    text: (tag) => tlv(tag, random.oneIn(20) ? "long ".repeat(60) : random.pick(TEXTS)),
    bytes: (tag = 4) => tlv(tag, random.bytes(random.pick([0, 1, 3, 20, 40]))),
    bits: () => tlv(3, [random.int(8)], random.bytes(random.int(4))),
    boolean: () => tlv(1, [random.pick([0, 1, 255])]),
    time: (tag = 24) => tlv(tag, timeText(random).slice(tag === 24 ? 0 : 2)),
    directoryString: () => m.text(random.pick([12, 12, 12, 19, 19, 20, 30])),
    algorithm: () => seq(m.oid(), m.maybe(m.any())),
    attribute: () => seq(m.oid(), set(m.some(m.any))),
    member: () => seq(m.oid(), random.oneIn(9) ? m.any() : m.directoryString()),
    name: () => seq(m.some(() => set(m.member(), random.oneIn(5) ? m.member() : []))),
    generalNames: () => seq(m.some(m.generalName)),

    integer(tag = 2) {
      if (random.oneIn(2)) return tlv(tag, [random.pick([random.int(13), random.int(20), 255])]);
      const first = random.pick([[0, 0x80], [0x7f], [0x80], [1], [0xfe]]);
      return tlv(tag, first, random.bytes(random.pick(NUMBER_SIZES) - 1));
    },

    any: () =>
      m.either(
        () => m.text(random.pick([4, 12, 12, 19, 22])),
        () => m.text(random.pick([7, 9, 18, 20, 21, 23, 25, 26, 27, 28, 30, 0x81, 0x41, 0xc1])),
        () => m.bytes(random.int(31)),
        () => m.integer(random.pick([2, 10])),
        () => m.either(m.boolean, m.bits, m.oid, m.time, () => NULL),
        () => m.either(m.name, () => tlv(random.pick([0x30, 0x31, 0xa1]), m.some(m.any))),
      ),

    address() {
      const size = random.pick([4, 4, 8, 16, 16, 32, 0, 5, 17]);
      return tlv(0x87, random.list(size, () => random.oneIn(2) ? 0 : random.int(256)));
    },

    otherName() {
      const value = random.oneIn(4) ? m.any() : m.text(random.pick([12, 12, 22]));
      return tlv(
        0xa0,
        random.oneIn(5) ? m.oid() : oid(random.pick(OTHER_NAMES)),
        explicit(0, value),
      );
    },

    generalName: () =>
      m.either(
        () => m.text(random.pick([0x81, 0x82, 0x86])),
        () => m.text(random.pick([0x81, 0x82, 0x86])),
        m.otherName,
        m.address,
        () => explicit(4, m.name()),
        () => m.either(() => implicit(8, m.oid()), () => tlv(0xa3, m.some(m.any)), m.ediPartyName),
      ),

    ediPartyName: () =>
      tlv(0xa5, m.maybe(explicit(0, m.directoryString())), explicit(1, m.directoryString())),
  };
  return m;
}

/** TLS's bytes with their length in front. */
const vector = (bytes) => join([bytes.length >> 8, bytes.length & 255], bytes);

function timestamp(random) {
  if (random.oneIn(6)) return vector(join([1], random.bytes(random.int(40))));
  const zeros = random.pick([0, 1, 2, 2, 2, 3, 3, 8]);
  const time = join(new Uint8Array(zeros), random.bytes(8 - zeros));
  const [extensions, signature] = [[0, 0, 20], [0, 1, 40, 70]].map((sizes) =>
    vector(random.bytes(random.pick(sizes)))
  );
  const algorithm = random.pick([[4, 3], [4, 3], [4, 3], [4, 1], [4, 1], [2, 1]]);
  const rest = random.oneIn(9) ? [7] : [];
  return vector(join([0], random.bytes(32), time, extensions, algorithm, signature, rest));
}

/** By the short names of the extensions that have it: a maker of each type of value. */
export function extensionValues(random) {
  const m = makers(random);
  const { maybe, some, either } = m;
  const tagged = (...makes) => joinAll(makes.map((make, tag) => maybe(implicit(tag, make()))));
  const wrapped = (...makes) => joinAll(makes.map((make, tag) => maybe(explicit(tag, make()))));
  const listOf = (make) => () => seq(some(make));
  const displayText = () => m.text(random.pick([12, 22, 26, 30]));
  const notice = () => seq(maybe(seq(displayText(), seq(some(m.integer)))), maybe(displayText()));
  const qualifier = () =>
    either(
      () => seq(oid("1.3.6.1.5.5.7.2.1"), m.text(22)),
      () => seq(oid("1.3.6.1.5.5.7.2.2"), notice()),
      () => seq(m.oid(), m.any()),
    );
  const subtrees = listOf(() => seq(m.generalName(), tagged(m.integer, m.integer)));
  const pointName = () =>
    explicit(0, either(() => implicit(0, m.generalNames()), () => tlv(0xa1, some(m.member))));
  const later = (...makes) => makes.map((make, i) => maybe(implicit(i + 1, make())));
  const access = listOf(() => seq(m.oid(), m.generalName()));
  const resources = (make) =>
    random.oneIn(5) ? NULL : seq(some(() => either(make, () => seq(make(), make()))));
  const prefix = () => {
    const bytes = random.list(
      random.pick([0, 1, 2, 4, 4, 5, 16]),
      () => random.pick([0, 0, 10, 255]),
    );
    return tlv(3, [random.int(8)], bytes);
  };
  const family = () =>
    random.pick([[0, 1], [0, 2], [0, 2], [0, 3], [1], [0, 1, random.pick([1, 4, 64, 128, 9])]]);
  const naming = () => seq(maybe(m.oid()), maybe(m.text(22)), maybe(m.directoryString()));
  const profession = () =>
    seq(wrapped(naming), seq(some(m.directoryString)), maybe(seq(some(m.oid))), maybe(m.text(19)));
  const issuerSerial = () => seq(m.generalNames(), m.integer(), maybe(m.bits()));
  const digestInfo = () => seq(m.integer(10), maybe(m.oid()), m.algorithm(), m.bits());
  const target = () =>
    either(
      () => explicit(random.int(2), m.generalName()),
      () => tlv(0xa2, issuerSerial(), maybe(m.generalName()), maybe(digestInfo())),
    );
  const pair = (make) => seq(implicit(0, make()), implicit(1, make()));
  const allowed = () => either(() => implicit(0, m.oid()), () => implicit(1, m.attribute()));
  const pointer = () => seq(m.generalNames(), maybe(seq(m.algorithm(), maybe(m.bits()))));
  const small = (tag = 2) => random.oneIn(20) ? m.integer(tag) : tlv(tag, [random.int(14)]);
  const numbers = () => set(some(() => small()));
  const clock = () =>
    seq(
      random.oneIn(20) ? [] : explicit(0, small()),
      ...[1, 2].map((tag) => maybe(explicit(tag, small()))),
    );
  const bands = () => set(some(() => seq(wrapped(clock, clock))));
  const nthDay = () =>
    explicit(1 + random.int(5), either(() => set(small(10)), () => small(10), m.bits, m.bits));
  const days = () => either(numbers, numbers, m.bits, nthDay);
  const selection = () => either(numbers, numbers, m.bits, () => NULL);
  const period = () => seq(wrapped(bands, days, selection, selection, numbers));
  const times = () => either(() => seq(wrapped(m.time, m.time)), () => set(some(period)));
  const utf8 = () => m.text(12);

  return {
    "keyUsage nsCertType": m.bits,
    "basicConstraints basicAttConstraints": () => seq(maybe(m.boolean()), maybe(m.integer())),
    "extendedKeyUsage acceptableCertPolicies acceptablePrivPolicies acceptableResponses": listOf(
      m.oid,
    ),
    "privateKeyUsagePeriod": () => seq(tagged(m.time, m.time)),
    "tlsfeature": listOf(m.integer),
    "subjectKeyIdentifier ac-auditIdentity Nonce": m.bytes,
    "authorityKeyIdentifier": () => seq(tagged(m.bytes, m.generalNames, m.integer)),
    "nsBaseUrl nsRevocationUrl nsCaRevocationUrl nsRenewalUrl nsCaPolicyUrl nsSslServerName nsComment":
      () => m.text(22),
    "subjectSignTool": utf8,
    "issuerSignTool": () => seq(utf8(), utf8(), utf8(), utf8()),
    "subjectAltName issuerAltName certificateIssuer": m.generalNames,
    "nameConstraints delegatedNameConstraints holderNameConstraints": () =>
      seq(tagged(subtrees, subtrees)),
    "authorityInfoAccess subjectInfoAccess": access,
    "certificatePolicies": listOf(() => seq(m.oid(), maybe(seq(some(qualifier))))),
    "policyMappings": listOf(() => seq(m.oid(), m.oid())),
    "policyConstraints": () => seq(tagged(m.integer, m.integer)),
    "userNotice": listOf(notice),
    "crlNumber deltaCRL inhibitAnyPolicy": m.integer,
    "crlDistributionPoints freshestCRL": listOf(() =>
      seq(maybe(pointName()), ...later(m.bits, m.generalNames))
    ),
    "issuingDistributionPoint": () =>
      seq(maybe(pointName()), ...later(m.boolean, m.boolean, m.bits, m.boolean, m.boolean)),
    "aAissuingDistributionPoint": () =>
      seq(maybe(pointName()), ...later(m.bits, m.boolean, m.boolean, m.boolean, m.boolean)),
    "CRLReason": () => m.integer(10),
    "holdInstructionCode": m.oid,
    "invalidityDate archiveCutoff": m.time,
    "CrlID": () => seq(wrapped(() => m.text(22), m.integer, m.time)),
    "serviceLocator": () => seq(m.name(), maybe(access())),
    "noCheck ct_precert_poison sOAIdentifier noRevAvail indirectIssuer noAssertion singleUse groupAC":
      () => NULL,
    "ct_precert_scts ct_cert_scts": () => tlv(4, vector(some(() => timestamp(random)))),
    "sbgp-ipAddrBlock": listOf(() => seq(tlv(4, family()), resources(prefix))),
    "sbgp-autonomousSysNum": () =>
      seq(wrapped(() => resources(m.integer), () => resources(m.integer))),
    "subjectDirectoryAttributes associatedInformation": listOf(m.attribute),
    "proxyCertInfo": () => seq(maybe(m.integer()), seq(m.oid(), maybe(m.text(4)))),
    "SXNetID": () => seq(m.integer(), seq(some(() => seq(m.integer(), m.text(4))))),
    "x509ExtAdmission": () =>
      seq(
        maybe(m.generalName()),
        seq(some(() => seq(wrapped(m.generalName, naming), seq(some(profession))))),
      ),
    "issuedOnBehalfOf": m.generalName,
    "authorityAttributeIdentifier": listOf(issuerSerial),
    "targetInformation": listOf(listOf(target)),
    "roleSpecCertIdentifier": listOf(() =>
      seq(
        explicit(0, m.generalName()),
        explicit(1, m.generalName()),
        maybe(implicit(2, m.integer())),
        maybe(implicit(3, m.generalNames())),
      )
    ),
    "attributeMappings": () =>
      set(
        some(() =>
          either(
            () => implicit(0, pair(m.oid)),
            () => implicit(1, pair(() => seq(m.oid(), m.any()))),
          )
        ),
      ),
    "allowedAttributeAssignments": () =>
      set(some(() => seq(tlv(0xa0, some(allowed)), explicit(1, m.generalName())))),
    "attributeDescriptor": () =>
      seq(m.oid(), m.text(4), tagged(utf8, utf8), seq(m.oid(), either(m.directoryString, pointer))),
    "timeSpecification": () => seq(times(), maybe(m.boolean()), maybe(m.integer())),
    // OpenSSL has names for these, but does not decode them.
    "qcStatements ms-cert-templ": m.any,
  };
}
