// Records what OpenSSL 3.5 answers to the seeded questions of tests/x509/checks/cases.ts, and
// new signed requests with its verdicts, for machines that lack it.
// Run it with `deno task record:checks`.

import { base64 } from "../tests/support/der.ts";
import { version } from "../tests/support/libcrypto_oids.ts";
import { RECORDED_QUESTIONS } from "../tests/x509/checks/cases.ts";
import * as judge from "../tests/x509/checks/judge.ts";
import { signedRequests } from "../tests/x509/checks/signed_requests.ts";
import { recordOf } from "../tests/x509/recorded.ts";

if (!version().startsWith("OpenSSL 3.5.")) throw new Error(`Cannot record from ${version()}`);

const record = {};
for (const [topic, questions] of Object.entries(RECORDED_QUESTIONS)) {
  const answers = questions.map((question) => judge[topic](...question) ?? "refused");
  record[topic] = recordOf(answers);
}
record.requests = Object.entries(signedRequests())
  .map(([name, der]) => ({ name, verdict: judge.verify(der), der: base64(der) }));

const file = new URL("../tests/x509/checks/recorded.json", import.meta.url);
Deno.writeTextFileSync(file, `${JSON.stringify(record, null, 2)}\n`);
