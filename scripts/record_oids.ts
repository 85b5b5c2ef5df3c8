/**
 * Rewrites `tables/input/oids.tsv` with every OID that a libcrypto names:
 * `LIBCRYPTO=/path/to/libcrypto.so.3 deno task oids`.
 */

import { compare } from "../lib/bytes.ts";
import { oidContents } from "../lib/der/oid.ts";
import { allOids, c, oidNames, version } from "../tests/support/libcrypto_oids.ts";
import { rows } from "./generate_tables.ts";

if (!c) throw new Error("Cannot record OIDs: libcrypto 3 is missing; set LIBCRYPTO to its path");

const encoded = (dotted: string): Uint8Array => Uint8Array.from(oidContents(dotted));
const oids: string[] = allOids().filter(oidNames).sort((a, b) => compare(encoded(a), encoded(b)));
if (oids.length < rows("oids").length) {
  throw new Error(
    `Cannot record OIDs: ${version()} names only ${oids.length}, so it is older than the table`,
  );
}
const text = oids.map((oid) => `${[oid, ...oidNames(oid)!].join("\t")}\n`).join("");
Deno.writeTextFileSync(new URL("../tables/input/oids.tsv", import.meta.url), text);
console.log(`Recorded ${oids.length} OIDs from ${version()}. Now run \`deno task tables\`.`);
