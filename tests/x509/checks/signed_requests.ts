// Requests with real signatures, right and wrong. Only the Node that links 3.5 makes them all.

import { constants, generateKeyPairSync, sign } from "node:crypto";
import { cn, oid, seq, tlv } from "../../support/der.ts";

const PKCS1 = "1.2.840.113549.1.1", NIST = "2.16.840.1.101.3.4", ECDSA = "1.2.840.10045.4";
const DIGESTS = { sha1: "1.3.14.3.2.26", sha256: `${NIST}.2.1`, sha384: `${NIST}.2.2` };

const algorithm = (dotted, parameters = []) => seq(oid(dotted), parameters);
const rsa = (arc) => algorithm(`${PKCS1}.${arc}`, tlv(5));

/** How to sign with PSS. `claims` are the parameters that the request gives instead. */
function pss(digest, saltLength, claims = {}) {
  const { mask = 8, maskDigest = digest, salt = saltLength, trailer } = claims;
  const parameters = seq(
    tlv(0xa0, algorithm(DIGESTS[digest])),
    tlv(0xa1, algorithm(`${PKCS1}.${mask}`, algorithm(DIGESTS[maskDigest]))),
    tlv(0xa2, tlv(2, [salt])),
    trailer ? tlv(0xa3, tlv(2, [trailer])) : [],
  );
  const padding = { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength };
  return { algorithm: algorithm(`${PKCS1}.10`, parameters), digest, padding };
}

function request({ publicKey, privateKey }, how) {
  const { algorithm, digest, padding, version = 0, signer = privateKey } = how;
  const { key = publicKey.export({ format: "der", type: "spki" }) } = how;
  const { signatureBits = (signature) => tlv(3, [0], signature) } = how;
  const body = seq(tlv(2, [version]), cn("svc"), key, tlv(0xa0));
  return seq(body, algorithm, signatureBits(sign(digest, body, { key: signer, ...padding })));
}

/** The salt is random, so one signature in 256 starts with a zero. */
function withoutLeadingZero(key) {
  let first, der;
  const signatureBits = (signature) => (first = signature[0], tlv(3, [0], signature.subarray(1)));
  while (first !== 0) der = request(key, { ...pss("sha256", 32), signatureBits });
  return der;
}

const NEGATIVE_DSA_KEY = seq(
  seq(oid("1.2.840.10040.4.1"), seq(tlv(2, [23]), tlv(2, [11]), tlv(2, [4]))),
  tlv(3, [0], tlv(2, [0xf0])),
);

const rsaKey = (type, options) => generateKeyPairSync(type, { modulusLength: 1024, ...options });
const dsaKey = () => generateKeyPairSync("dsa", { modulusLength: 1024, divisorLength: 160 });
const ecKey = (namedCurve) => generateKeyPairSync("ec", { namedCurve });
const ecdsa = (arcs, digest) => ({ algorithm: algorithm(`${ECDSA}.${arcs}`), digest });
const DSA = { algorithm: algorithm(`${NIST}.3.2`), digest: "sha256" };
const pure = (type, dotted, parameters) =>
  request(generateKeyPairSync(type), { algorithm: algorithm(dotted, parameters) });

function rsaRequests() {
  const key = rsaKey("rsa");
  const usual = { algorithm: rsa(11), digest: "sha256" };
  const withPssParameters = (parameters) =>
    request(key, { ...pss("sha1", 20), algorithm: algorithm(`${PKCS1}.10`, parameters) });
  return {
    "RSA": request(key, usual),
    "RSA with SHA-1": request(key, { algorithm: rsa(5), digest: "sha1" }),
    "RSA with another digest than it names": request(key, { ...usual, digest: "sha384" }),
    "RSA under the name of ECDSA": request(key, ecdsa("3.2", "sha256")),
    "an unknown algorithm": request(key, { ...usual, algorithm: algorithm("2.999") }),
    "version 2": request(key, { ...usual, version: 1 }),
    "unused bits": request(key, { ...usual, signatureBits: (bytes) => tlv(3, [1], bytes) }),
    "PSS": request(key, pss("sha256", 32)),
    "PSS without its leading zero": withoutLeadingZero(key),
    "PSS by its defaults": withPssParameters(seq()),
    "PSS without parameters": withPssParameters([]),
    "PSS with another salt than it names": request(key, pss("sha256", 32, { salt: 31 })),
    "PSS with a negative salt": request(key, pss("sha256", 32, { salt: 0xff })),
    "PSS with its trailer": request(key, pss("sha256", 0, { trailer: 1 })),
    "PSS with another trailer": request(key, pss("sha256", 32, { trailer: 2 })),
    "PSS with an unknown mask": request(key, pss("sha256", 32, { mask: 9 })),
  };
}

function pssKeyRequests() {
  const bound = rsaKey("rsa-pss", { hashAlgorithm: "sha256", saltLength: 20 });
  const mixed = rsaKey("rsa-pss", { hashAlgorithm: "sha256", mgf1HashAlgorithm: "sha1" });
  return {
    "a PSS key": request(rsaKey("rsa-pss"), pss("sha384", 48)),
    "a PSS key within its bounds": request(bound, pss("sha256", 21)),
    "a PSS key with too short a salt": request(bound, pss("sha256", 20, { salt: 19 })),
    "a PSS key with another mask": request(bound, pss("sha256", 20, { maskDigest: "sha1" })),
    "PSS with two digests": request(mixed, pss("sha256", 32, { maskDigest: "sha1" })),
  };
}

function otherRequests() {
  const signer = ecKey("P-256").privateKey;
  return {
    "P-256": request(ecKey("P-256"), ecdsa("3.2", "sha256")),
    "P-256 by another key": request(ecKey("P-256"), { ...ecdsa("3.2", "sha256"), signer }),
    "P-384": request(ecKey("P-384"), ecdsa("3.3", "sha384")),
    "P-384 with SHA-1": request(ecKey("P-384"), ecdsa("1", "sha1")),
    "P-521": request(ecKey("P-521"), ecdsa("3.4", "sha512")),
    "P-521 with SHA-256": request(ecKey("P-521"), ecdsa("3.2", "sha256")),
    "brainpool": request(ecKey("brainpoolP256r1"), ecdsa("3.2", "sha256")),
    "SM2": request(ecKey("SM2"), { algorithm: algorithm("1.2.156.10197.1.501"), digest: "sm3" }),
    "DSA": request(dsaKey(), DSA),
    "Ed25519": pure("ed25519", "1.3.101.112"),
    "Ed25519 with parameters": pure("ed25519", "1.3.101.112", tlv(5)),
    "Ed448": pure("ed448", "1.3.101.113"),
  };
}

/** Small requests, by name. */
export function signedRequests() {
  return { ...rsaRequests(), ...pssKeyRequests(), ...otherRequests() };
}

/** Those too large to record, one that can abort Node 20, and
 * enough on secp256k1 that some have a high `s`. */
export function moreSignedRequests() {
  const onSecp256k1 = (
    _,
    i,
  ) => [`secp256k1 ${i}`, request(ecKey("secp256k1"), ecdsa("3.2", "sha256"))];
  return {
    "ML-DSA-44": pure("ml-dsa-44", `${NIST}.3.17`),
    "ML-DSA-65": pure("ml-dsa-65", `${NIST}.3.18`),
    "ML-DSA-87": pure("ml-dsa-87", `${NIST}.3.19`),
    "ML-DSA with parameters": pure("ml-dsa-44", `${NIST}.3.17`, tlv(5)),
    "DSA with a negative key": request(dsaKey(), { ...DSA, key: NEGATIVE_DSA_KEY }),
    "SLH-DSA": pure("slh-dsa-sha2-128f", `${NIST}.3.21`),
    ...Object.fromEntries(Array.from({ length: 16 }, onSecp256k1)),
  };
}

/** Every algorithm's name over every digest, with each type of key that takes one. */
export function everyPairing(algorithms, digests) {
  const requests = {};
  for (const key of [rsaKey("rsa"), ecKey("P-256"), dsaKey()]) {
    for (const digest of digests) {
      try {
        for (const dotted of algorithms) {
          const name = `${key.publicKey.asymmetricKeyType} ${dotted} ${digest}`;
          requests[name] = request(key, { algorithm: algorithm(dotted), digest });
        }
      } catch { /* This key does not sign with this digest. */ }
    }
  }
  return requests;
}
