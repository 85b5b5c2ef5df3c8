/** What each of OpenSSL's purposes asks of a certificate. */

import type { Usage } from "./usage.ts";

/** An extension that a certificate has must hold one of the values that the row gives for it. */
export interface Purpose {
  readonly name: string;
  /** For a leaf and for a CA. */
  readonly extendedUsages?: readonly string[];
  /** These two are for a leaf. */
  readonly keyUsage?: number;
  readonly netscapeType?: number;
  /** What more a leaf must meet. */
  readonly asLeaf?: (usage: Usage) => number | boolean;
  /** What a CA must meet, where that is not {@linkcode asAnyCa}. */
  readonly asCa?: (usage: Usage) => number | boolean;
}

/** OpenSSL's answers. Those past these two are a yes with a warning. */
export const NO = 0;
export const YES = 1;
const MAIL_AS_NETSCAPE_CLIENT = 2;
const CA_AS_VERSION_1_ROOT = 3;
const CA_BY_KEY_USAGE = 4;
const CA_BY_NETSCAPE_TYPE = 5;

/** Key usages (RFC 5280 4.2.1.3). */
const DIGITAL_SIGNATURE = 0x80;
const NON_REPUDIATION = 0x40;
const KEY_ENCIPHERMENT = 0x20;
const KEY_AGREEMENT = 0x08;
const KEY_CERT_SIGN = 0x04;
const CRL_SIGN = 0x02;
const SIGNING = DIGITAL_SIGNATURE | NON_REPUDIATION;

/** Netscape's certificate types. */
const SSL_CLIENT = 0x80;
const SSL_SERVER = 0x40;
const SMIME = 0x20;
const SSL_CA = 0x04;
const SMIME_CA = 0x02;
const OBJECT_CA = 0x01;

/** Extended key usages, by short name. OpenSSL passes over all others. */
const SERVER = ["serverAuth", "nsSGC", "msSGC"];
const CLIENT = "clientAuth";
const EMAIL = "emailProtection";
const CODE = "codeSigning";
const TIME_STAMPING = "timeStamping";
const ANY = "anyExtendedKeyUsage";
const NOT_TIME_STAMPING = [...SERVER, CLIENT, EMAIL, CODE, "OCSPSigning", "DVCS", ANY];

/** Whether an extension's bits, if there are any, hold one of those wanted, if any is. */
export function allows(bits: number | undefined, wanted: number | undefined): boolean {
  return bits === undefined || wanted === undefined || (bits & wanted) !== 0;
}

/** Without basic constraints, older signs of a CA count. */
export function asAnyCa(usage: Usage, netscapeTypes = SSL_CA | SMIME_CA | OBJECT_CA): number {
  if (!allows(usage.keyUsage, KEY_CERT_SIGN)) return NO;
  if (usage.isCa !== undefined) return usage.isCa ? YES : NO;
  if (usage.isVersion1Root) return CA_AS_VERSION_1_ROOT;
  if (usage.keyUsage !== undefined) return CA_BY_KEY_USAGE;
  return (usage.netscapeType ?? 0) & netscapeTypes ? CA_BY_NETSCAPE_TYPE : NO;
}

function asMailLeaf({ netscapeType }: Usage): number {
  if (allows(netscapeType, SMIME)) return YES;
  return allows(netscapeType, SSL_CLIENT) ? MAIL_AS_NETSCAPE_CLIENT : NO;
}

/** RFC 3161 2.3. */
function isTimeStamper({ keyUsage = 0, extendedUsages = [], isExtendedCritical }: Usage): boolean {
  if (keyUsage & ~SIGNING) return false;
  if (extendedUsages.some((name) => NOT_TIME_STAMPING.includes(name))) return false;
  return isExtendedCritical && extendedUsages.includes(TIME_STAMPING);
}

/** The CA/Browser Forum's requirements for code signing, 7.1.2.3. */
function isCodeSigner({ keyUsage = 0, extendedUsages = [], isKeyUsageCritical }: Usage): boolean {
  if (keyUsage & (KEY_CERT_SIGN | CRL_SIGN)) return false;
  if (extendedUsages.includes(ANY) || extendedUsages.includes("serverAuth")) return false;
  return isKeyUsageCritical && extendedUsages.includes(CODE);
}

/** For TLS, a CA gets no warning. */
const TLS = { asCa: (usage: Usage) => asAnyCa(usage, SSL_CA) !== NO };
const TLS_CLIENT = { ...TLS, extendedUsages: [CLIENT], netscapeType: SSL_CLIENT };
const TLS_SERVER = { ...TLS, extendedUsages: SERVER, netscapeType: SSL_SERVER };
const MAIL = {
  extendedUsages: [EMAIL],
  asLeaf: asMailLeaf,
  asCa: (usage: Usage) => asAnyCa(usage, SMIME_CA),
};
const AUTHENTICATION = DIGITAL_SIGNATURE | KEY_AGREEMENT;

export const PURPOSES: readonly Purpose[] = [
  { name: "SSL client", ...TLS_CLIENT, keyUsage: AUTHENTICATION },
  { name: "SSL server", ...TLS_SERVER, keyUsage: AUTHENTICATION | KEY_ENCIPHERMENT },
  { name: "Netscape SSL server", ...TLS_SERVER, keyUsage: KEY_ENCIPHERMENT },
  { name: "S/MIME signing", ...MAIL, keyUsage: SIGNING },
  { name: "S/MIME encryption", ...MAIL, keyUsage: KEY_ENCIPHERMENT },
  { name: "CRL signing", keyUsage: CRL_SIGN },
  { name: "Any Purpose", asCa: () => YES },
  { name: "OCSP helper" },
  { name: "Time Stamp signing", keyUsage: SIGNING, asLeaf: isTimeStamper },
  { name: "Code signing", keyUsage: DIGITAL_SIGNATURE, asLeaf: isCodeSigner },
];
