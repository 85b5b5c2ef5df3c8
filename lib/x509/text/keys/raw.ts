/** Keys that are a fixed number of bytes, and have no parameters. */

import {
  expectLoadable,
  KEY_INDENT,
  type KeyFamily,
  type KeyPrinter,
  writeBytes,
} from "./printer.ts";

/** FIPS 203 7.2: all but the seed of an ML-KEM key is numbers of 12 bits, each below this. */
const ML_KEM_MODULUS = 3329;
const ML_KEM_SEED = 32;

function raw(size: number, label = "pub:"): KeyPrinter {
  return (page, { algorithm, bits }) => {
    expectLoadable(!algorithm.parameters && bits.length === size);
    page.line(KEY_INDENT, `${algorithm.oid.longName} Public-Key:`);
    writeBytes(page, label, bits);
  };
}

function mlKem(size: number): KeyPrinter {
  const write = raw(size, "ek:");
  return (page, key) => {
    write(page, key);
    for (let at = 0; at < size - ML_KEM_SEED; at += 3) {
      const pair = key.bits[at] | key.bits[at + 1] << 8 | key.bits[at + 2] << 16;
      expectLoadable((pair & 0xfff) < ML_KEM_MODULUS && pair >> 12 < ML_KEM_MODULUS);
    }
  };
}

export const RAW_KEYS: KeyFamily = {
  "1.3.101.110": raw(32), // X25519
  "1.3.101.111": raw(56), // X448
  "1.3.101.112": raw(32), // ED25519
  "1.3.101.113": raw(57), // ED448
  "2.16.840.1.101.3.4.3.17": raw(1312), // ML-DSA-44
  "2.16.840.1.101.3.4.3.18": raw(1952), // ML-DSA-65
  "2.16.840.1.101.3.4.3.19": raw(2592), // ML-DSA-87
  "2.16.840.1.101.3.4.3.20": raw(32), // SLH-DSA-SHA2-128s
  "2.16.840.1.101.3.4.3.21": raw(32), // SLH-DSA-SHA2-128f
  "2.16.840.1.101.3.4.3.22": raw(48), // SLH-DSA-SHA2-192s
  "2.16.840.1.101.3.4.3.23": raw(48), // SLH-DSA-SHA2-192f
  "2.16.840.1.101.3.4.3.24": raw(64), // SLH-DSA-SHA2-256s
  "2.16.840.1.101.3.4.3.25": raw(64), // SLH-DSA-SHA2-256f
  "2.16.840.1.101.3.4.3.26": raw(32), // SLH-DSA-SHAKE-128s
  "2.16.840.1.101.3.4.3.27": raw(32), // SLH-DSA-SHAKE-128f
  "2.16.840.1.101.3.4.3.28": raw(48), // SLH-DSA-SHAKE-192s
  "2.16.840.1.101.3.4.3.29": raw(48), // SLH-DSA-SHAKE-192f
  "2.16.840.1.101.3.4.3.30": raw(64), // SLH-DSA-SHAKE-256s
  "2.16.840.1.101.3.4.3.31": raw(64), // SLH-DSA-SHAKE-256f
  "2.16.840.1.101.3.4.4.1": mlKem(800), // ML-KEM-512
  "2.16.840.1.101.3.4.4.2": mlKem(1184), // ML-KEM-768
  "2.16.840.1.101.3.4.4.3": mlKem(1568), // ML-KEM-1024
};
