// Damaged texts and fields of names.

import * as dn from "../../mod.ts";
import { judgeName } from "../format/fuzzers.ts";
import { toHex } from "../support/der.ts";
import { assertSame, orNull } from "../support/fuzzing.ts";
import * as ssl from "../support/libcrypto.ts";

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

export const FUZZERS = {
  parseName(random) {
    const der = random.name(), flags = random.flags();
    const clean = orNull(() => random.oneIn(5) ? dn.oneline(der) : dn.printEx(der, flags)) ??
      "CN=a";
    const text = random.mutate(clean, DN_PIECES), parsed = orNull(() => dn.parseName(text, flags));
    if (parsed) judgeName(parsed, dn.XN_FLAG_RFC2253) || dn.attributes(parsed);
    return parsed !== null;
  },
  pastedNames(random) {
    const list = random.pick(["RFC2253", "oneline", "multiline", "utf8", "compat"]);
    const der = random.name(), legacy = random.oneIn(5);
    const clean = orNull(() => legacy ? dn.oneline(der, { legacy }) : dn.printEx(der, list)) ?? "";
    const text = random.mutate(clean.replace(/^[^]*$/, random.pick(WRAPPINGS)), DN_PIECES);
    const parsed = orNull(() => dn.parseName(text, undefined, { labels: { "2.999": "é" } }));
    return parsed !== null && typeof dn.printEx(parsed) === "string";
  },
  buildName(random) {
    const text = () => random.mutate(String.fromCodePoint(...random.codes(12)), DN_PIECES);
    const fields = random.list(random.int(4), () => [random.oid(), text()]);
    const built = orNull(() => dn.buildName(fields));
    if (!built) return false;
    const read = ssl.attributes(built).map(({ rdn, oid, text }) => [rdn, oid, text]);
    assertSame(
      JSON.stringify(read),
      JSON.stringify(fields.map((field, i) => [i, ...field])),
      () => toHex(built),
    );
    return true;
  },
};
