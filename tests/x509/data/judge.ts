// What libcrypto says of each member of `CertificateInfo`.

import { toHex } from "../../support/der.ts";
import { addressOf, bind, bytesAt, cString, pointerTo, stringAt } from "../../support/ffi.ts";
import { bio, c, load, namesOf, written } from "../../support/libcrypto.ts";
import { dotted } from "../../support/libcrypto_oids.ts";

const x = bind({
  ASN1_INTEGER_to_BN: "PPP",
  ASN1_STRING_get0_data: "PP",
  ASN1_STRING_length: "IP",
  ASN1_TIME_print_ex: "IPPL",
  BN_bn2dec: "PP",
  EVP_PKEY_get_bits: "IP",
  EVP_PKEY_get_group_name: "IPBLP",
  EVP_PKEY_is_a: "IPB",
  OBJ_nid2ln: "PI",
  OBJ_nid2sn: "PI",
  OBJ_obj2nid: "IP",
  OBJ_sn2nid: "IB",
  OPENSSL_sk_num: "IP",
  OPENSSL_sk_value: "PPI",
  X509V3_EXT_print: "IPPLI",
  X509_ALGOR_get0: "VBPPP",
  X509_EXTENSION_get_critical: "IP",
  X509_EXTENSION_get_data: "PP",
  X509_EXTENSION_get_object: "PP",
  X509_PUBKEY_get0_param: "IBPPPP",
  X509_get0_notAfter: "PP",
  X509_get0_notBefore: "PP",
  X509_get0_pubkey: "PP",
  X509_get0_serialNumber: "PP",
  X509_get0_tbs_sigalg: "PP",
  X509_get_X509_PUBKEY: "PP",
  X509_get_ext: "PPI",
  X509_get_ext_count: "IP",
  X509_get_ext_d2i: "PPIPP",
  X509_get_version: "IP",
  i2d_X509: "IPB",
  i2d_X509_PUBKEY: "IPB",
});

/** RFC 5280's words for those of OpenSSL. */
const USAGE_WORDS = { "Certificate Sign": "keyCertSign", "CRL Sign": "cRLSign" };
const usageWord = (words) =>
  USAGE_WORDS[words] ?? words[0].toLowerCase() + words.slice(1).replace(" ", "");

const bytesOf = (string) => bytesAt(x.ASN1_STRING_get0_data(string), x.ASN1_STRING_length(string));
const colonHex = (digits) => digits && digits.replaceAll(":", "").toLowerCase();

function encoded(i2d, object) {
  const bytes = new Uint8Array(i2d(object, null));
  i2d(object, BigUint64Array.of(addressOf(bytes)));
  return toHex(bytes);
}

function dateOf(time) {
  const ISO_8601 = 1n;
  return new Date(written(x.ASN1_TIME_print_ex(bio, time, ISO_8601)).replace(/\.\d+/, ""));
}

function named(object, nid2name) {
  const nid = x.OBJ_obj2nid(object);
  return { oid: dotted(object), name: nid ? stringAt(nid2name(nid)) : undefined };
}

/** `get` puts an OID where it is told to. */
function algorithmFrom(get) {
  const address = new BigUint64Array(1);
  get(address);
  return named(pointerTo(address[0]), x.OBJ_nid2ln);
}

function keyOf(certificate) {
  const info = x.X509_get_X509_PUBKEY(certificate), key = x.X509_get0_pubkey(certificate);
  const group = new Uint8Array(80);
  const hasCurve = key && x.EVP_PKEY_is_a(key, cString("EC")) &&
    x.EVP_PKEY_get_group_name(key, group, 80n, null);
  return {
    ...algorithmFrom((to) => x.X509_PUBKEY_get0_param(to, null, null, null, info)),
    bits: key ? x.EVP_PKEY_get_bits(key) : undefined,
    curve: hasCurve ? new TextDecoder().decode(group).split("\0")[0] : undefined,
    der: encoded(x.i2d_X509_PUBKEY, info),
  };
}

function extensionsOf(certificate) {
  return Array.from({ length: x.X509_get_ext_count(certificate) }, (_, i) => {
    const extension = x.X509_get_ext(certificate, i);
    return {
      ...named(x.X509_EXTENSION_get_object(extension), x.OBJ_nid2sn),
      isCritical: x.X509_EXTENSION_get_critical(extension) === 1,
      der: toHex(bytesOf(x.X509_EXTENSION_get_data(extension))),
      printed: written(x.X509V3_EXT_print(bio, extension, 0n, 0)),
    };
  });
}

function purposesOf(certificate) {
  const list = x.X509_get_ext_d2i(
    certificate,
    x.OBJ_sn2nid(cString("extendedKeyUsage")),
    null,
    null,
  );
  if (!list) return undefined;
  return Array.from(
    { length: x.OPENSSL_sk_num(list) },
    (_, i) => dotted(x.OPENSSL_sk_value(list, i)),
  );
}

/** Most come from what OpenSSL prints of each extension. */
function fromExtensions(extensions) {
  const printed = (name) => extensions.find((extension) => extension.name === name)?.printed;
  const all = (name, pattern) =>
    Array.from(printed(name)?.matchAll(pattern) ?? [], ([, found]) => found);
  const [pathLength] = all("basicConstraints", /pathlen:(\d+)/g);
  const points = printed("crlDistributionPoints")?.replaceAll("Full Name:", "\n").replace(
    /CRL Issuer:\n.*/g,
    "",
  ) ?? "";
  return {
    altNames: all("subjectAltName", /(?:^|, )((?:DNS|URI|email):[^,]*)/g),
    isCa: all("basicConstraints", /(CA:TRUE)/g).length > 0,
    pathLength: pathLength && Number(pathLength),
    keyUsage: printed("keyUsage")?.split(", ").map(usageWord),
    subjectKeyId: colonHex(printed("subjectKeyIdentifier")),
    authorityKeyId: colonHex(
      all("authorityKeyIdentifier", /^(?:keyid:)?([\dA-F]{2}(?::[\dA-F]{2})*)(?:\n|$)/g)[0],
    ),
    ocspUrls: all("authorityInfoAccess", /OCSP - URI:(.*)/g),
    issuerUrls: all("authorityInfoAccess", /CA Issuers - URI:(.*)/g),
    crlUrls: Array.from(points.matchAll(/URI:(.*)/g), ([, url]) => url),
    extensions: extensions.map(({ printed: _, ...extension }) => extension),
  };
}

/** Bytes are in hex, and the alternative names are those of text, as `DNS:a.example`. */
export function infoOf(der) {
  const [subject, issuer] = namesOf(der).map(toHex);
  return load(c.d2i_X509, c.X509_free, der, (certificate) => ({
    der: encoded(x.i2d_X509, certificate),
    subject,
    issuer,
    version: x.X509_get_version(certificate) + 1,
    serial: BigInt(
      stringAt(x.BN_bn2dec(x.ASN1_INTEGER_to_BN(x.X509_get0_serialNumber(certificate), null))),
    ),
    notBefore: dateOf(x.X509_get0_notBefore(certificate)),
    notAfter: dateOf(x.X509_get0_notAfter(certificate)),
    signatureAlgorithm: algorithmFrom((to) =>
      x.X509_ALGOR_get0(to, null, null, x.X509_get0_tbs_sigalg(certificate))
    ),
    publicKey: keyOf(certificate),
    extendedKeyUsage: purposesOf(certificate),
    ...fromExtensions(extensionsOf(certificate)),
  }));
}

/** What `certificateInfo` gives, in the same form. */
export function comparable(info) {
  const inHex = (object) =>
    Object.fromEntries(
      Object.entries(object).map((
        [key, value],
      ) => [key, value instanceof Uint8Array ? toHex(value) : value]),
    );
  return {
    ...inHex(info),
    publicKey: inHex(info.publicKey),
    altNames: info.altNames.filter(({ type }) => /DNS|URI|email/.test(type)).map(({ type, text }) =>
      `${type}:${text}`
    ),
    extensions: info.extensions.map(({ text: _, ...extension }) => inHex(extension)),
  };
}
