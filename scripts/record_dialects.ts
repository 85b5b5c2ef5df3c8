/**
 * Asks the real programs, and rewrites what the project keeps of their answers: BoringSSL's labels
 * and `tests/dialects/recorded.jsonl`. Run it from the root: `deno run -A scripts/record_dialects.ts`.
 */

import { CASES } from "../tests/dialects/cases.ts";
import { meetsOldFault } from "../tests/dialects/exceptions.ts";
import { BORINGSSL, printWith, PROGRAMS } from "../tests/dialects/programs.ts";
import { name, toHex } from "../tests/support/der.ts";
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

/** One line for each name: its DER, and each dialect's text or `null`, but for the old faults. */
function recordCases(): void {
  const answers = CASES.map((der) => ({
    der: toHex(der),
    texts: {} as Record<string, string | null>,
  }));
  for (const program of Object.values(PROGRAMS)) {
    for (const dialect of program.dialects) {
      printWith(program, dialect, CASES).forEach((text: string | null, i: number) => {
        if (!meetsOldFault(dialect, CASES[i])) answers[i].texts[dialect] = text;
      });
    }
  }
  const lines = answers.map((answer) => JSON.stringify(answer));
  Deno.writeTextFileSync("tests/dialects/recorded.jsonl", `${lines.join("\n")}\n`);
}

recordBoringssl();
recordCases();
