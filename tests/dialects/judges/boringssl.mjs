// Answers for the BoringSSL in Bun, which is given certificates. The protocol is in ../programs.ts.

import { Buffer } from "node:buffer";
import { X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";

function answer(line) {
  try {
    const { subject = "" } = new X509Certificate(Buffer.from(line.split(" ")[1], "hex"));
    return Buffer.from(subject).toString("hex");
  } catch {
    return "-";
  }
}

console.log(readFileSync(0, "latin1").trimEnd().split("\n").map(answer).join("\n"));
