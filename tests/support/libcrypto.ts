// The judge: libcrypto 3. `ffi.ts` says which one, and how to read the signatures.

import { rows } from "../../scripts/generate_tables.ts";
import { toLatin1 } from "./der.ts";
import { addressOf, bind, bytesAt, cString, pointerTo, stringAt } from "./ffi.ts";
import { align, dotted } from "./libcrypto_oids.ts";

const SIGNATURES = {
  ASN1_STRING_print: "IPP",
  ASN1_STRING_print_ex: "IPPL",
  ASN1_STRING_to_UTF8: "IBP",
  ASN1_STRING_type: "IP",
  ASN1_TYPE_free: "VP",
  ASN1_tag2str: "PI",
  BIO_ctrl_pending: "LP",
  BIO_new: "PP",
  BIO_read: "IPBI",
  BIO_s_mem: "P",
  CRYPTO_free: "VPPI",
  ERR_clear_error: "V",
  OBJ_txt2nid: "IB",
  X509_NAME_ENTRY_get_data: "PP",
  X509_NAME_ENTRY_get_object: "PP",
  X509_NAME_ENTRY_set: "IP",
  X509_NAME_add_entry_by_txt: "IPBIBIII",
  X509_NAME_cmp: "IPP",
  X509_NAME_entry_count: "IP",
  X509_NAME_free: "VP",
  X509_NAME_get0_der: "IPBB",
  X509_NAME_get_entry: "PPI",
  X509_NAME_hash_ex: "LPPPP",
  X509_NAME_new: "P",
  X509_NAME_oneline: "PPBI",
  X509_NAME_print: "IPPI",
  X509_NAME_print_ex: "IPPIL",
  X509_free: "VP",
  X509_get_issuer_name: "PP",
  X509_get_subject_name: "PP",
  d2i_ASN1_TYPE: "PPBL",
  d2i_X509: "PPBL",
  d2i_X509_NAME: "PPBL",
};

/** The functions, or `undefined` where there is no libcrypto 3. */
export const c = bind(SIGNATURES);
/** As `labels` options for short and for long names, the OIDs that it does not name as we do. */
export const OTHER_LABELS = c && align(rows("oids"));
/** Where printing functions write. `written` empties it. */
export const bio = c?.BIO_new(c.BIO_s_mem());

export const tag2str = (tag) => stringAt(c.ASN1_tag2str(tag));

/** What a printing function wrote, one character for each byte, or `null` if it failed. */
export function written(status) {
  const bytes = new Uint8Array(Number(c.BIO_ctrl_pending(bio)));
  c.BIO_read(bio, bytes, bytes.length);
  return status < 0 ? null : toLatin1(bytes);
}

// C is given the address of this buffer, so it must outlive every call.
const input = new Uint8Array(1 << 21), cursor = new BigUint64Array(1);

/** Gives `use` the loaded object, or gives `null` if OpenSSL refuses it or leaves bytes over. */
export function load(d2i, free, der, use) {
  input.set(der);
  const start = cursor[0] = addressOf(input);
  const object = d2i(null, cursor, BigInt(der.length));
  try {
    return object && cursor[0] - start === BigInt(der.length) ? use(object) : null;
  } finally {
    free(object);
    c.ERR_clear_error();
  }
}

export const withName = (der, use) => load(c.d2i_X509_NAME, c.X509_NAME_free, der, use);

export function printEx(der, flags, indent = 0) {
  return withName(der, (name) => written(c.X509_NAME_print_ex(bio, name, indent, BigInt(flags))));
}

export const print = (der) => withName(der, (name) => written(c.X509_NAME_print(bio, name, 0)));

const line = new Uint8Array(1 << 21);

export function oneline(der, size = line.length) {
  return withName(
    der,
    (name) => c.X509_NAME_oneline(name, line, size) && toLatin1(line.subarray(0, line.indexOf(0))),
  );
}

/** `undefined` for BOOLEAN, NULL and OBJECT, which OpenSSL does not hold as strings. */
function withString(der, use) {
  return load(c.d2i_ASN1_TYPE, c.ASN1_TYPE_free, der, (any) => {
    // An ASN1_TYPE is an int and a pointer, in eight bytes each.
    const { buffer } = bytesAt(any, 16);
    const [type] = new Int32Array(buffer, 0, 1);
    const [value] = new BigUint64Array(buffer, 8, 1);
    return [1, 5, 6].includes(type) ? undefined : use(pointerTo(value));
  });
}

export const printStringEx = (der, flags) =>
  withString(der, (s) => written(c.ASN1_STRING_print_ex(bio, s, BigInt(flags))));
export const printString = (der) => withString(der, (s) => written(c.ASN1_STRING_print(bio, s)));

export const sameName = (a, b) =>
  withName(a, (x) => withName(b, (y) => c.X509_NAME_cmp(x, y) === 0));
export const nameHash = (der) =>
  withName(
    der,
    (name) => c.X509_NAME_hash_ex(name, null, null, null).toString(16).padStart(8, "0"),
  );

function textOf(string) {
  const out = new BigUint64Array(1), length = c.ASN1_STRING_to_UTF8(out, string);
  if (length < 0) return undefined;
  const utf8 = pointerTo(out[0]);
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytesAt(utf8, length));
  c.CRYPTO_free(utf8, null, 0);
  return text;
}

export function attributes(der) {
  return withName(der, (name) =>
    Array.from({ length: c.X509_NAME_entry_count(name) }, (_, i) => {
      const entry = c.X509_NAME_get_entry(name, i), value = c.X509_NAME_ENTRY_get_data(entry);
      const oid = dotted(c.X509_NAME_ENTRY_get_object(entry));
      return {
        rdn: c.X509_NAME_ENTRY_set(entry),
        oid,
        tag: c.ASN1_STRING_type(value),
        text: textOf(value),
      };
    }));
}

function derOf(name) {
  const address = new BigUint64Array(1), length = new BigUint64Array(1);
  c.X509_NAME_get0_der(name, address, length);
  return bytesAt(pointerTo(address[0]), Number(length[0]));
}

/** The subject and the issuer of a certificate. */
export function namesOf(der) {
  return load(
    c.d2i_X509,
    c.X509_free,
    der,
    (x) => [c.X509_get_subject_name(x), c.X509_get_issuer_name(x)].map(derOf),
  );
}

/** The Name that `req -utf8 -subj` makes of one attribute, or `null` if it refuses the text. */
export function makeName(oid, text) {
  const name = c.X509_NAME_new(), MBSTRING_UTF8 = 0x1000;
  const der =
    c.X509_NAME_add_entry_by_txt(name, cString(oid), MBSTRING_UTF8, cString(text), -1, -1, 0)
      ? derOf(name)
      : null;
  c.X509_NAME_free(name);
  c.ERR_clear_error();
  return der;
}
