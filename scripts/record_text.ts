/**
 * Records what OpenSSL prints for the cases of `tests/x509/text`, as digests and as a few whole texts:
 * `OPENSSL_36=/path/to/openssl OPENSSL_40=/path/to/openssl deno task record:text`.
 * A version whose command is not named keeps its records.
 */

import { Buffer } from "node:buffer";
import { OPENSSL_35, output } from "../tests/support/commands.ts";
import { NOT_FOLLOWED, recordOf } from "../tests/x509/recorded.ts";
import { recordedCases, textOfCommand, textsOfOpenssl } from "../tests/x509/text/judge.ts";
import records from "../tests/x509/text/recorded.json" with { type: "json" };
import { sampleFile, SAMPLES } from "../tests/x509/text/samples.ts";

type Text = string | null;

const COMMANDS = {
  "3.5": OPENSSL_35,
  "3.6": Deno.env.get("OPENSSL_36"),
  "4.0": Deno.env.get("OPENSSL_40"),
};

function loads(text: Text): boolean {
  return text !== null && !text.includes("Unable to load Public Key");
}

/** For 3.5 the library is asked, as it is quicker. What only a later version refuses is left out. */
function answersOf(version: string, command: string, cases: object[]): (Text | symbol)[] {
  const texts: Text[] = textsOfOpenssl(cases);
  if (version === "3.5") return texts;
  return cases.map((one, i) => {
    const text = textOfCommand(command, one);
    return loads(texts[i]) && !loads(text) ? NOT_FOLLOWED : text;
  });
}

for (const [version, command] of Object.entries(COMMANDS)) {
  if (!command) continue;
  const found = output([command, "version"]).trim();
  if (!found.startsWith(`OpenSSL ${version}.`)) {
    throw new Error(`Cannot record ${version}: ${command} is ${found}`);
  }
  const families = Object.entries(recordedCases(version))
    .map(([family, cases]) => [family, recordOf(answersOf(version, command, cases))]);
  Object.assign(records, { [version]: Object.fromEntries(families) });
  for (const [name, sample] of Object.entries(SAMPLES)) {
    const text = Buffer.from(textOfCommand(command, sample), "latin1");
    Deno.writeFileSync(sampleFile(name, version), text);
  }
  console.log(`Recorded ${version}`);
}
const file = new URL("../tests/x509/text/recorded.json", import.meta.url);
Deno.writeTextFileSync(file, `${JSON.stringify(records, null, 2)}\n`);
