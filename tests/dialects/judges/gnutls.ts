// Answers for GnuTLS. The protocol is described in ../programs.ts.

import { readFileSync } from "node:fs";
import { hex, join, toHex } from "../../support/der.ts";

const { symbols: gnutls } = Deno.dlopen("libgnutls.so.30", {
  gnutls_x509_rdn_get2: { result: "i32", parameters: ["buffer", "buffer", "u32"] },
  gnutls_x509_dn_init: { result: "i32", parameters: ["buffer"] },
  gnutls_x509_dn_set_str: { result: "i32", parameters: ["pointer", "buffer", "pointer"] },
  gnutls_x509_dn_export2: { result: "i32", parameters: ["pointer", "i32", "buffer"] },
});
const DER = 0;

// A gnutls_datum_t is an address and a size. C is given the address of this buffer.
const input = new Uint8Array(1 << 20);
const address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(input));
const result = new BigUint64Array(2);

function answerOf(status) {
  if (status < 0) return "-";
  const [data, size] = result;
  if (!data) return "";
  return toHex(
    Deno.UnsafePointerView.getArrayBuffer(Deno.UnsafePointer.create(data), Number(size)),
  );
}

function print(der) {
  input.set(der);
  return gnutls.gnutls_x509_rdn_get2(BigUint64Array.of(address, BigInt(der.length)), result, 0);
}

function parse(text) {
  const handle = new BigUint64Array(1);
  gnutls.gnutls_x509_dn_init(handle);
  const dn = Deno.UnsafePointer.create(handle[0]);
  const status = gnutls.gnutls_x509_dn_set_str(dn, join(text, [0]), null);
  return status < 0 ? status : gnutls.gnutls_x509_dn_export2(dn, DER, result);
}

const answers = readFileSync(0, "latin1").trimEnd().split("\n").map((line) => {
  const [task, digits = ""] = line.split(" ");
  return answerOf((task === "parse" ? parse : print)(hex(digits)));
});
console.log(answers.join("\n"));
