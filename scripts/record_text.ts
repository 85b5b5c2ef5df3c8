/**
 * Rewrites `tests/x509/text/recorded.json` with a digest of what OpenSSL 3.5 prints for each family of seeded
 * cases: `deno run -A scripts/record_text.ts`.
 */

import { digestOf, FAMILIES, recordedCases, textsOfOpenssl } from "../tests/x509/text/judge.ts";

const digests = FAMILIES.map((family) => [family, digestOf(textsOfOpenssl(recordedCases(family)))]);
const json = JSON.stringify(Object.fromEntries(digests), null, 2);
Deno.writeTextFileSync(new URL("../tests/x509/text/recorded.json", import.meta.url), `${json}\n`);
