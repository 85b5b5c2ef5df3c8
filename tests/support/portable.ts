// What every runtime must agree on, as percent-encoded JSON.

import * as dn from "../../mod.ts";
import vectors from "../vectors.json" with { type: "json" };
import { derOf, replay } from "./replay.ts";

/** `inputs` are certificates as text or as arrays of bytes. */
export async function report(inputs) {
  const subjects = inputs.map((input) =>
    dn.subject(typeof input === "string" ? input : Uint8Array.from(input))
  );
  const results = {
    bytes: vectors.map(replay),
    strings: vectors.filter(({ call }) => call === "printEx").map((v) =>
      dn.printEx(derOf(v), v.format, v)
    ),
    subjects: subjects.map((name) => dn.printEx(name)),
    hash: await dn.nameHash(
      dn.parseName("CN=ISRG Root X1,O=Internet Security Research Group,C=US"),
    ),
  };
  return encodeURIComponent(JSON.stringify(results));
}
