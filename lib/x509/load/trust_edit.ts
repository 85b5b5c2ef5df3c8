/** Changes a certificate's trust settings, and writes them as OpenSSL does. */

import { any, primitive } from "../../asn1/primitives.ts";
import { converted, decode, optional, sequence } from "../../asn1/types.ts";
import { concat } from "../../bytes.ts";
import { EXPLICIT, OCTET_STRING, OID, SEQUENCE, UTF8_STRING } from "../../der/ids.ts";
import { isDotted, oidContents } from "../../der/oid.ts";
import { contents, each, type Element, readRoot } from "../../der/reader.ts";
import { readValue, valueDer } from "../../der/value.ts";
import { encode } from "../../der/writer.ts";
import { DnError, quote } from "../../error.ts";
import { oidNamed } from "../../name/oids.ts";
import type { Certificate } from "./certificate.ts";
import { signedDer } from "./signed.ts";
import { readTrust, type Trust } from "./trust.ts";

/** A list is cleared before anything is added to it. */
export interface TrustEdits {
  readonly alias?: string | undefined;
  readonly clearTrusted?: boolean | undefined;
  readonly clearRejected?: boolean | undefined;
  /** Uses to add, each a short name, a long name or a dotted OID. */
  readonly trusted?: readonly string[] | undefined;
  readonly rejected?: readonly string[] | undefined;
}

/** The contents of each field, in DER. */
type Settings = Record<Exclude<keyof Trust, "kind">, Uint8Array | undefined>;

/** The identifier of each field, in the order of the encoding. */
const FIELD_IDS: Readonly<Record<keyof Settings, number>> = {
  trusted: SEQUENCE,
  rejected: EXPLICIT | 0,
  alias: UTF8_STRING,
  keyId: OCTET_STRING,
  other: EXPLICIT | 1,
};

const oidDer = converted(primitive(OID), valueDer);
const algorithmDer = converted(
  sequence({ oid: oidDer, parameters: optional(converted(any, valueDer)) }),
  ({ oid, parameters }) => encode(SEQUENCE, concat([oid, parameters ?? []])),
);

function settingsOf(trust: Trust | undefined): Settings {
  const list = (field: Element | undefined, type: typeof oidDer) =>
    field && concat(Array.from(each(field), (member) => decode(type, member)));
  const string = (field: Element | undefined) => field && contents(readValue(field));
  return {
    trusted: list(trust?.trusted, oidDer),
    rejected: list(trust?.rejected, oidDer),
    alias: string(trust?.alias),
    keyId: string(trust?.keyId),
    other: list(trust?.other, algorithmDer),
  };
}

function encodeSettings(settings: Settings): Uint8Array {
  const fields = Object.entries(FIELD_IDS).flatMap(([name, id]) => {
    const field = settings[name as keyof Settings];
    return field ? [encode(id, field)] : [];
  });
  return encode(SEQUENCE, concat(fields));
}

function encodeUse(use: string): Uint8Array {
  const dotted = isDotted(use) ? use : oidNamed(use);
  if (dotted) return encode(OID, oidContents(dotted));
  const problem = "is neither a name such as serverAuth nor a dotted OID";
  throw new DnError("INVALID_ARGUMENT", `Cannot set trust: the use ${quote(use)} ${problem}`);
}

/** Like OpenSSL, it adds a use that the list has already. */
function withUses(list: Uint8Array | undefined, uses: readonly string[] = []) {
  return uses.length ? concat([list ?? [], ...uses.map(encodeUse)]) : list;
}

/** A copy with the edits made. A certificate with no settings gets some only if any is added. */
export function editTrust(certificate: Certificate, edits: TrustEdits): Certificate {
  const old = settingsOf(certificate.trust);
  const settings = {
    ...old,
    trusted: withUses(edits.clearTrusted ? undefined : old.trusted, edits.trusted),
    rejected: withUses(edits.clearRejected ? undefined : old.rejected, edits.rejected),
    alias: edits.alias === undefined ? old.alias : new TextEncoder().encode(edits.alias),
  };
  if (!certificate.trust && !Object.values(settings).some(Boolean)) return certificate;
  const root = readRoot(encodeSettings(settings), certificate.signed.root.source);
  return { ...certificate, trust: readTrust(root) };
}

/** What a TRUSTED CERTIFICATE block holds: the certificate, then its settings if it has any. */
export function trustedDer({ signed, trust }: Certificate): Uint8Array {
  return concat([signedDer(signed), trust ? encodeSettings(settingsOf(trust)) : []]);
}
