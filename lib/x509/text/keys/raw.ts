/** Keys that are a fixed number of bytes, and have no parameters. */

import { compare, concat } from "../../../bytes.ts";
import { BIT_STRING, OID, SEQUENCE } from "../../../der/ids.ts";
import { oidContents } from "../../../der/oid.ts";
import { encoding } from "../../../der/reader.ts";
import { encode } from "../../../der/writer.ts";
import type { PublicKeyInfo } from "../../keys/algorithms.ts";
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

function isDer({ algorithm, bits, element }: PublicKeyInfo): boolean {
  const identifier = encode(SEQUENCE, encode(OID, oidContents(algorithm.oid.dotted)));
  const der = encode(SEQUENCE, concat([identifier, encode(BIT_STRING, concat([[0], bits]))]));
  return compare(der, encoding(element)) === 0;
}

/** OpenSSL takes these in no other encoding than DER. */
function postQuantum(size: number, label?: string): KeyPrinter {
  const write = raw(size, label);
  return (page, key) => {
    write(page, key);
    expectLoadable(isDer(key));
  };
}

function mlKem(size: number): KeyPrinter {
  const write = postQuantum(size, "ek:");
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
  "2.16.840.1.101.3.4.3.17": postQuantum(1312), // ML-DSA-44
  "2.16.840.1.101.3.4.3.18": postQuantum(1952), // ML-DSA-65
  "2.16.840.1.101.3.4.3.19": postQuantum(2592), // ML-DSA-87
  "2.16.840.1.101.3.4.3.20": postQuantum(32), // SLH-DSA-SHA2-128s
  "2.16.840.1.101.3.4.3.21": postQuantum(32), // SLH-DSA-SHA2-128f
  "2.16.840.1.101.3.4.3.22": postQuantum(48), // SLH-DSA-SHA2-192s
  "2.16.840.1.101.3.4.3.23": postQuantum(48), // SLH-DSA-SHA2-192f
  "2.16.840.1.101.3.4.3.24": postQuantum(64), // SLH-DSA-SHA2-256s
  "2.16.840.1.101.3.4.3.25": postQuantum(64), // SLH-DSA-SHA2-256f
  "2.16.840.1.101.3.4.3.26": postQuantum(32), // SLH-DSA-SHAKE-128s
  "2.16.840.1.101.3.4.3.27": postQuantum(32), // SLH-DSA-SHAKE-128f
  "2.16.840.1.101.3.4.3.28": postQuantum(48), // SLH-DSA-SHAKE-192s
  "2.16.840.1.101.3.4.3.29": postQuantum(48), // SLH-DSA-SHAKE-192f
  "2.16.840.1.101.3.4.3.30": postQuantum(64), // SLH-DSA-SHAKE-256s
  "2.16.840.1.101.3.4.3.31": postQuantum(64), // SLH-DSA-SHAKE-256f
  "2.16.840.1.101.3.4.4.1": mlKem(800), // ML-KEM-512
  "2.16.840.1.101.3.4.4.2": mlKem(1184), // ML-KEM-768
  "2.16.840.1.101.3.4.4.3": mlKem(1568), // ML-KEM-1024
};
