/**
 * Asks the real programs, and rewrites what the project keeps of their answers: BoringSSL's labels
 * and `tests/dialects/recorded.json`. Run it from the root: `deno run -A scripts/record_dialects.ts`.
 */

import { BORINGSSL, printWith } from "../tests/dialects/programs.ts";
import { name } from "../tests/support/der.ts";
import { generate, TABLE } from "./generate_boringssl.ts";
import { rows } from "./generate_tables.ts";

/** The one OID that BoringSSL names and OpenSSL does not. */
const BLOWFISH = "1.3.6.1.4.1.3029.1.2";

function recordBoringssl(): void {
  const known = [...rows("oids"), [BLOWFISH]];
  const printed = printWith(BORINGSSL, "envoy", known.map(([oid]) => name([oid, "x"])));
  const lines = known.flatMap(([oid, shortName], i) => {
    const [label] = printed[i].split("=");
    if (label === shortName) return [];
    return label === oid ? `${oid}\n` : `${oid}\t${label}\n`;
  });
  const heading = "# An OID that BoringSSL labels otherwise than OpenSSL, and its label if any.\n";
  Deno.writeTextFileSync("tables/input/boringssl.tsv", heading + lines.join(""));
  Deno.writeTextFileSync(TABLE, generate());
}

recordBoringssl();
