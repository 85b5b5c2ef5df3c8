// What every runtime must agree on, as percent-encoded JSON.

import { explain, parseAs, printAs } from "../../lib/dialects/mod.ts";
import { altNames, certificateInfo, fingerprint, printText } from "../../lib/x509/mod.ts";
import * as dn from "../../mod.ts";
import vectors from "../format/vectors.json" with { type: "json" };
import { derOf, replay } from "../format/replay.ts";

/** `inputs` are certificates as text or as arrays of bytes. `rich` is one with much to show. */
export async function report(inputs, rich) {
  const name = dn.parseName("emailAddress=a@b,O=Zoë\\, Harbour,C=NZ");
  const subjects = inputs.map((input) =>
    dn.subject(typeof input === "string" ? input : Uint8Array.from(input))
  );
  const results = {
    bytes: vectors.map(replay),
    strings: vectors.filter(({ call }) => call === "printEx").map((v) =>
      dn.printEx(derOf(v), v.format, v)
    ),
    subjects: subjects.map((subject) => dn.printEx(subject)),
    java: printAs(name, "java"),
    fromWindows: dn.printEx(parseAs('E=a@b, O="Zoë, Harbour", C=NZ', "dotnet")),
    differences: explain(name, "emailAddress=a@b,O=Zoe\\, Harbour,C=NZ").differences.map((
      { kind },
    ) => kind),
    text: printText(rich, { nameopt: "RFC2253" }),
    altNames: altNames(rich).map(({ type, text }) => [type, text]),
    notAfter: certificateInfo(rich).notAfter,
    serial: String(certificateInfo(rich).serial),
    fingerprint: await fingerprint(rich),
    hash: await dn.nameHash(
      dn.parseName("CN=ISRG Root X1,O=Internet Security Research Group,C=US"),
    ),
  };
  return encodeURIComponent(JSON.stringify(results));
}
