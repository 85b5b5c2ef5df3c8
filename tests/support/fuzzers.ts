// One case of each fuzzer. The tests run thousands of them, and `deno task fuzz` millions.

import * as dn from "../../mod.ts";
import { base64, certificate, cn, crl, join, pem, pkcs7, request, toHex, toLatin1 } from "./der.ts";
import * as ssl from "./libcrypto.ts";
import { DER_PIECES } from "./random.ts";

/** The result, or `null` for a DnError. Any other error is a fault, and gets out. */
export function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof dn.DnError) return null;
    throw error;
  }
}

function same(ours, theirs, what) {
  if (ours === theirs) return;
  throw new Error(
    `${what()}\n dnprint: ${JSON.stringify(ours)}\n expected: ${JSON.stringify(theirs)}`,
  );
}

/** The `labels` that give this name the OID table of the library at hand, if it needs any. */
function labelsFor(der, flags) {
  const labels = ssl.OTHER_LABELS[(flags & dn.XN_FLAG_FN_MASK) === dn.XN_FLAG_FN_LN ? 1 : 0];
  return attempt(() => dn.attributes(der))?.some(({ oid }) => oid in labels) ? labels : undefined;
}

/** OpenSSL 3.0 refuses a zero length in long form at the very end of its parent; 3.5 loads it. */
function hasLongZero(der) {
  return der.some((byte, i) =>
    byte > 0x80 && i + byte - 0x80 < der.length &&
    der.subarray(i + 1, i + byte - 0x7f).every((b) => !b)
  );
}

const LOADED_TAGS = [3, 7, 8, 9, 11, 12, 13, 14, 15, 16, 18, 19, 20, 22, 28, 29, 30];

function asText(bytes, flags) {
  if (bytes === null || !(flags & dn.ASN1_STRFLGS_UTF8_CONVERT)) return bytes;
  try {
    return decodeURIComponent(escape(bytes));
  } catch {
    return null;
  }
}

/** Holds every printer to libcrypto on one Name. False if OpenSSL does not load it. */
export function judgeName(der, flags, indent = 0, size = undefined) {
  const what = () =>
    `name ${toHex(der)}, flags 0x${flags.toString(16)}, indent ${indent}, size ${size}`;
  const options = { indent, labels: labelsFor(der, flags) };
  const bytes = attempt(() => toLatin1(dn.printExBytes(der, flags, options)));
  if (!ssl.withName(der, () => true)) {
    const isExcepted = () =>
      hasLongZero(der) || dn.attributes(der).some(({ tag }) => !LOADED_TAGS.includes(tag));
    if (bytes !== null && !isExcepted()) same(bytes, null, what);
    return false;
  }
  const expected = ssl.printEx(der, flags, indent);
  same(bytes, expected, what);
  same(attempt(() => dn.printEx(der, flags, options)), asText(expected, flags), what);
  if (options.labels) return true;
  same(dn.oneline(der, { size }), ssl.oneline(der, size), what);
  same(dn.print(der), ssl.print(der), what);
  return true;
}

function judgeValue(der, flags) {
  const what = () => `value ${toHex(der)}, flags 0x${flags.toString(16)}`;
  const bytes = attempt(() => toLatin1(dn.printStringExBytes(der, flags))),
    plain = ssl.printString(der);
  // Later versions also refuse a time that is too short.
  if (
    plain === undefined ||
    plain === null &&
      (hasLongZero(der) || /^(UTC|GEN)/.test(attempt(() => dn.printStringEx(der, 0xc0))))
  ) return false;
  const expected = ssl.printStringEx(der, flags);
  same(bytes, expected, what);
  same(attempt(() => dn.printStringEx(der, flags)), asText(expected, flags), what);
  same(attempt(() => dn.printString(der)), plain, what);
  return plain !== null;
}

const LEAF = certificate(cn("leaf")), CA = certificate(cn("ca"), { version: 1 });
const INPUTS = [
  LEAF,
  join(LEAF, CA),
  pkcs7([LEAF, CA], [crl(cn("ca"))]),
  request(cn("leaf")),
  crl(cn("ca")),
  pem(LEAF) + pem(CA),
  join(`\ufefftext\r\n${pem(LEAF, "PRIVATE KEY")}${pem(LEAF)}`),
  JSON.stringify(pem(LEAF)),
  encodeURIComponent(pem(LEAF)),
  `:${base64(LEAF)}:, :${base64(CA)}:`,
  base64(pem(LEAF)),
  toHex(LEAF),
  encodeURIComponent(pem(LEAF)).replaceAll("%20", "+"),
  `DNS=a\n${pem(LEAF, "ATTRIBUTE CERTIFICATE")}${pem(LEAF)}--- END OF CERT CHAIN ---\n`,
  `Hash=00;Cert="${encodeURIComponent(pem(LEAF))}";Subject="CN=a"`,
];
const INPUT_PIECES = [
  "-----",
  "-----BEGIN CERTIFICATE-----",
  "-----END CERTIFICATE-----",
  "\n",
  "\\n",
  "\\u",
  "%",
  "%0A",
  "%E9",
  ";Cert=",
  ",",
  ":",
  '"',
  "=",
  "\0",
  "\ud800",
];
const DN_PIECES = [
  ...',+;="\\#/ <\n',
  "\\C3",
  "\\UD800",
  "\\W00110000",
  "\\x80",
  "#0C0141",
  "#1E01",
  "#3080",
  "OID.",
  "1.2.",
  "CN=",
  "\ud800",
  "€",
  "BMPSTRING:",
  '""',
  "ИНН=",
];
const WRAPPINGS = ["subject=$&", " 0 s:$&\r\n", "Subject: $&", "Owner: $&", '"$&"', "\n  $&\n  "];
const LISTS = ["RFC2253,-esc_msb", "oneline, +show_type", "sep_multiline,lname,align,-utf8"];

/** Each takes a `Random`, throws on a fault, and says whether its input was accepted. */
export const FUZZERS = {
  names(random) {
    return judgeName(
      random.name(),
      random.flags(),
      random.int(6) - 1,
      random.oneIn(2) ? 1 + random.int(60) : undefined,
    );
  },
  damagedNames(random) {
    return judgeName(random.mutate(random.name(), DER_PIECES), random.flags());
  },
  values(random) {
    const der = random.value(random.int(31), 3);
    return judgeValue(random.oneIn(2) ? random.mutate(der, DER_PIECES) : der, random.int(0x800));
  },
  inputs(random) {
    const clean = random.pick(INPUTS),
      input = random.mutate(clean, typeof clean === "string" ? INPUT_PIECES : DER_PIECES);
    attempt(() => dn.certificates(input));
    attempt(() => dn.issuer(input));
    attempt(() => dn.envoyCertificate(input));
    const name = attempt(() => dn.subject(input));
    // Whatever is returned must print.
    return name !== null && typeof dn.printEx(name) === "string";
  },
  parseName(random) {
    const der = random.name(), flags = random.flags();
    const clean = attempt(() => random.oneIn(5) ? dn.oneline(der) : dn.printEx(der, flags)) ??
      "CN=a";
    const text = random.mutate(clean, DN_PIECES), parsed = attempt(() => dn.parseName(text, flags));
    if (parsed) judgeName(parsed, dn.XN_FLAG_RFC2253) || dn.attributes(parsed);
    return parsed !== null;
  },
  pastedNames(random) {
    const list = random.pick(["RFC2253", "oneline", "multiline", "utf8", "compat"]);
    const der = random.name(), legacy = random.oneIn(5);
    const clean = attempt(() => legacy ? dn.oneline(der, { legacy }) : dn.printEx(der, list)) ?? "";
    const text = random.mutate(clean.replace(/^[^]*$/, random.pick(WRAPPINGS)), DN_PIECES);
    const parsed = attempt(() => dn.parseName(text, undefined, { labels: { "2.999": "é" } }));
    return parsed !== null && typeof dn.printEx(parsed) === "string";
  },
  buildName(random) {
    const text = () => random.mutate(String.fromCodePoint(...random.codes(12)), DN_PIECES);
    const fields = random.list(random.int(4), () => [random.oid(), text()]);
    const built = attempt(() => dn.buildName(fields));
    if (!built) return false;
    const read = ssl.attributes(built).map(({ rdn, oid, text }) => [rdn, oid, text]);
    same(
      JSON.stringify(read),
      JSON.stringify(fields.map((field, i) => [i, ...field])),
      () => toHex(built),
    );
    return true;
  },
  nameopt(random) {
    const list = random.mutate(random.pick(LISTS), [",", "-", "+", " ", ",oid", "compat,"]);
    const flags = attempt(() => dn.nameopt(list));
    // Any list that is accepted must be a format that prints.
    return flags !== null && typeof dn.printEx(cn("a"), flags) === "string";
  },
};
