// What libcrypto says of purposes, identities, trust settings and requests' signatures. Each
// function gives `null` if it does not load the object.

import { addressOf, bind, cString, stringAt } from "../../support/ffi.ts";
import { c, load } from "../../support/libcrypto.ts";

const x = bind({
  ASN1_OBJECT_free: "VP",
  OBJ_txt2obj: "PBI",
  X509_PURPOSE_get0: "PI",
  X509_PURPOSE_get0_name: "PP",
  X509_PURPOSE_get_count: "I",
  X509_PURPOSE_get_id: "IP",
  X509_REQ_free: "VP",
  X509_REQ_get0_pubkey: "PP",
  X509_REQ_verify: "IPP",
  X509_add1_reject_object: "IPP",
  X509_add1_trust_object: "IPP",
  X509_alias_set1: "IPBI",
  X509_check_email: "IPBLI",
  X509_check_host: "IPBLIP",
  X509_check_ip_asc: "IPBI",
  X509_check_purpose: "IPII",
  X509_reject_clear: "VP",
  X509_trust_clear: "VP",
  d2i_X509_AUX: "PPBL",
  d2i_X509_REQ: "PPBL",
  i2d_X509_AUX: "IPB",
});

const withCertificate = (der, use) => load(x.d2i_X509_AUX, c.X509_free, der, use);

/** The text of `-purpose`. */
export function purposes(der) {
  return withCertificate(der, (certificate) => {
    let text = "Certificate purposes:\n";
    for (let i = 0; i < x.X509_PURPOSE_get_count(); i++) {
      const purpose = x.X509_PURPOSE_get0(i);
      ["", " CA"].forEach((role, asCa) => {
        const code = x.X509_check_purpose(certificate, x.X509_PURPOSE_get_id(purpose), asCa);
        const words = ["No", "Yes"][code] ?? `Yes (WARNING code=${code})`;
        text += `${stringAt(x.X509_PURPOSE_get0_name(purpose))}${role} : ${words}\n`;
      });
    }
    return text;
  });
}

const CHECKS = {
  host: (certificate, text) => x.X509_check_host(certificate, text, 0n, 0, null),
  email: (certificate, text) => x.X509_check_email(certificate, text, 0n, 0),
  ip: (certificate, text) => x.X509_check_ip_asc(certificate, text, 0),
};
const MALFORMED = -2;

/** Whether it matches, or "refused" for a malformed question. */
export function identity(der, kind, text) {
  return withCertificate(der, (certificate) => {
    const code = CHECKS[kind](certificate, cString(text));
    return code === MALFORMED ? "refused" : code === 1;
  });
}

const room = new Uint8Array(1 << 16);

function addUses(add, certificate, uses = []) {
  return uses.every((use) => {
    const object = x.OBJ_txt2obj(cString(use), 0);
    const isAdded = object && add(certificate, object);
    x.ASN1_OBJECT_free(object);
    return isAdded;
  });
}

/** The certificate with its settings after these edits, or "refused" for an unknown use. */
export function trust(der, { alias, clearTrusted, clearRejected, trusted, rejected }) {
  return withCertificate(der, (certificate) => {
    if (alias !== undefined) x.X509_alias_set1(certificate, cString(alias), -1);
    if (clearTrusted) x.X509_trust_clear(certificate);
    if (clearRejected) x.X509_reject_clear(certificate);
    if (!addUses(x.X509_add1_trust_object, certificate, trusted)) return "refused";
    if (!addUses(x.X509_add1_reject_object, certificate, rejected)) return "refused";
    return room.slice(0, x.i2d_X509_AUX(certificate, BigUint64Array.of(addressOf(room))));
  });
}

/** Whether a request's own signature is right, or "refused" if that cannot be told. */
export function verify(der) {
  return load(x.d2i_X509_REQ, x.X509_REQ_free, der, (request) => {
    const key = x.X509_REQ_get0_pubkey(request);
    return [false, true][key ? x.X509_REQ_verify(request, key) : -1] ?? "refused";
  });
}
