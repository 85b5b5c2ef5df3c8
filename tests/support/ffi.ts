// Reaches libcrypto's functions. Under Deno they are the system's, or those of the file that
// LIBCRYPTO names. Under Node they are the ones linked into Node itself.

import { createRequire } from "node:module";
import process from "node:process";
import { ROOT } from "../../scripts/tools/install.mjs";

const HOMEBREW = ["/opt/homebrew", "/usr/local"].map((prefix) =>
  `${prefix}/opt/openssl@3/lib/libcrypto.3.dylib`
);
const SYSTEM_FILES = ["libcrypto.so.3", ...HOMEBREW, "libcrypto-3-x64.dll"];

function throughDeno() {
  return {
    types: { P: "pointer", B: "buffer", I: "i32", L: "u64", V: "void" },
    open(symbols) {
      const chosen = process.env.LIBCRYPTO;
      for (const file of chosen ? [chosen] : SYSTEM_FILES) {
        try {
          return Deno.dlopen(file, symbols).symbols;
        } catch { /* Try the next. */ }
      }
    },
    addressOf: (buffer) => Deno.UnsafePointer.value(Deno.UnsafePointer.of(buffer)),
    pointerTo: (address) => Deno.UnsafePointer.create(address),
    view: (pointer, length) => Deno.UnsafePointerView.getArrayBuffer(pointer, length),
    stringAt: (pointer) => Deno.UnsafePointerView.getCString(pointer),
  };
}

function throughKoffi() {
  const koffi = createRequire(`${ROOT}scripts/tools/`)("koffi");
  const node = koffi.load(null);
  return {
    types: { P: "void *", B: "void *", I: "int32_t", L: "uint64_t", V: "void" },
    open: (symbols) =>
      mapValues(symbols, ({ result, parameters }, name) => node.func(name, result, parameters)),
    addressOf: koffi.address,
    pointerTo: (address) => address || null,
    view: koffi.view,
    stringAt: (pointer) => koffi.decode.string(pointer),
  };
}

function mapValues(object, change) {
  const entries = Object.entries(object).map(([key, value]) => [key, change(value, key)]);
  return Object.fromEntries(entries);
}

const ffi = process.versions.deno ? throughDeno() : throughKoffi();

/** An address is a bigint. A pointer is the runtime's own form of one, and `null` for 0. */
export const { addressOf, pointerTo, stringAt } = ffi;

export const cString = (text) => new TextEncoder().encode(`${text}\0`);

/** A copy of C's memory. */
export function bytesAt(pointer, length) {
  return length ? new Uint8Array(ffi.view(pointer, length)).slice() : new Uint8Array();
}

/**
 * The functions that `signatures` names, or `undefined` where there is no libcrypto 3. A signature
 * has a letter for the result, then one for each parameter: Pointer, Buffer, Int, Long or Void.
 */
export function bind(signatures) {
  return ffi.open(mapValues(signatures, (letters) => {
    const [result, ...parameters] = [...letters].map((letter) => ffi.types[letter]);
    return { result, parameters };
  }));
}
