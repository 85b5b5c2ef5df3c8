// Answers for strongSwan, whose library teaches printf to write an identity as %Y. The protocol is
// described in ../programs.ts.

import { readFileSync } from "node:fs";
import { hex, join, toHex } from "../../support/der.ts";

/** An address and a size. */
const CHUNK = { struct: ["pointer", "usize"] };
const ID_DER_ASN1_DN = 9;

const { symbols: strongswan } = Deno.dlopen(Deno.args[0], {
  library_init: { result: "bool", parameters: ["buffer", "buffer"] },
  identification_create_from_encoding: { result: "pointer", parameters: ["i32", CHUNK] },
});
const { symbols: { snprintf } } = Deno.dlopen("libc.so.6", {
  snprintf: { result: "i32", parameters: ["buffer", "usize", "buffer", "pointer"] },
});
strongswan.library_init(join("/dev/null", [0]), join("judge", [0]));

const input = new Uint8Array(1 << 20);
const address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(input));
const printed = new Uint8Array(1 << 16);

function print(der) {
  input.set(der);
  const chunk = BigUint64Array.of(address, BigInt(der.length));
  const identity = strongswan.identification_create_from_encoding(ID_DER_ASN1_DN, chunk);
  const length = snprintf(printed, BigInt(printed.length), join("%Y", [0]), identity);
  return toHex(printed.subarray(0, length));
}

const lines = readFileSync(0, "latin1").trimEnd().split("\n");
console.log(lines.map((line) => print(hex(line.split(" ")[1]))).join("\n"));
