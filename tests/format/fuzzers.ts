// Random and damaged names, values and formats, held to libcrypto.

import * as dn from "../../mod.ts";
import { cn, toHex, toLatin1 } from "../support/der.ts";
import { assertSame, orNull } from "../support/fuzzing.ts";
import * as ssl from "../support/libcrypto.ts";
import { DER_PIECES } from "../support/random.ts";

/** The `labels` that give this name the OID table of the library at hand, if it needs any. */
function labelsFor(der, flags) {
  const labels = ssl.OTHER_LABELS[(flags & dn.XN_FLAG_FN_MASK) === dn.XN_FLAG_FN_LN ? 1 : 0];
  return orNull(() => dn.attributes(der))?.some(({ oid }) => oid in labels) ? labels : undefined;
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
  const bytes = orNull(() => toLatin1(dn.printExBytes(der, flags, options)));
  if (!ssl.withName(der, () => true)) {
    const isExcepted = () =>
      hasLongZero(der) || dn.attributes(der).some(({ tag }) => !LOADED_TAGS.includes(tag));
    if (bytes !== null && !isExcepted()) assertSame(bytes, null, what);
    return false;
  }
  const expected = ssl.printEx(der, flags, indent);
  assertSame(bytes, expected, what);
  assertSame(orNull(() => dn.printEx(der, flags, options)), asText(expected, flags), what);
  if (options.labels) return true;
  assertSame(dn.oneline(der, { size }), ssl.oneline(der, size), what);
  assertSame(dn.print(der), ssl.print(der), what);
  return true;
}

function judgeValue(der, flags) {
  const what = () => `value ${toHex(der)}, flags 0x${flags.toString(16)}`;
  const bytes = orNull(() => toLatin1(dn.printStringExBytes(der, flags))),
    plain = ssl.printString(der);
  // Later versions also refuse a time that is too short.
  if (
    plain === undefined ||
    plain === null &&
      (hasLongZero(der) || /^(UTC|GEN)/.test(orNull(() => dn.printStringEx(der, 0xc0))))
  ) return false;
  const expected = ssl.printStringEx(der, flags);
  assertSame(bytes, expected, what);
  assertSame(orNull(() => dn.printStringEx(der, flags)), asText(expected, flags), what);
  assertSame(orNull(() => dn.printString(der)), plain, what);
  return plain !== null;
}

const LISTS = ["RFC2253,-esc_msb", "oneline, +show_type", "sep_multiline,lname,align,-utf8"];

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
  nameopt(random) {
    const list = random.mutate(random.pick(LISTS), [",", "-", "+", " ", ",oid", "compat,"]);
    const flags = orNull(() => dn.nameopt(list));
    // Any list that is accepted must be a format that prints.
    return flags !== null && typeof dn.printEx(cn("a"), flags) === "string";
  },
};
