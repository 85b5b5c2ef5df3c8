/** OpenSSL's flags, with its names and values. Each comment starts with the `-nameopt` word. */

/**
 * `esc_2253`: a backslash before `,+"\<>;`, a leading `#`, and a space at either end.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(dn.printStringEx(Uint8Array.of(0x0c, 1, 0x2c), dn.ASN1_STRFLGS_ESC_2253), "\\,");
 * ```
 */
export const ASN1_STRFLGS_ESC_2253 = 0x1;

/**
 * `esc_ctrl`: hex for bytes below 0x20, and for 0x7F.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(dn.printStringEx(Uint8Array.of(0x0c, 1, 0x0a), dn.ASN1_STRFLGS_ESC_CTRL), "\\0A");
 * ```
 */
export const ASN1_STRFLGS_ESC_CTRL = 0x2;

/**
 * `esc_msb`: hex for bytes above 0x7F.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(dn.printStringEx(Uint8Array.of(0x14, 1, 0xe9), dn.ASN1_STRFLGS_ESC_MSB), "\\E9");
 * ```
 */
export const ASN1_STRFLGS_ESC_MSB = 0x4;

/**
 * `use_quote`: quotes around the value, in place of most backslashes of `esc_2253`.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const flags = dn.ASN1_STRFLGS_RFC2253 | dn.ASN1_STRFLGS_ESC_QUOTE;
 * assertEquals(dn.printStringEx(Uint8Array.of(0x0c, 1, 0x2c), flags), "\",\"");
 * ```
 */
export const ASN1_STRFLGS_ESC_QUOTE = 0x8;

/**
 * `utf8`: converts the value to UTF-8 before escaping it.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const flags = dn.ASN1_STRFLGS_UTF8_CONVERT;
 * assertEquals(dn.printStringEx(Uint8Array.of(0x1e, 2, 0x20, 0xac), flags), "€");
 * ```
 */
export const ASN1_STRFLGS_UTF8_CONVERT = 0x10;

/**
 * `ignore_type`: reads every type as one byte a character.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const flags = dn.ASN1_STRFLGS_IGNORE_TYPE;
 * assertEquals(dn.printStringEx(Uint8Array.of(0x1e, 2, 0x48, 0x69), flags), "Hi");
 * ```
 */
export const ASN1_STRFLGS_IGNORE_TYPE = 0x20;

/**
 * `show_type`: the name of the type and a colon before the value.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const flags = dn.ASN1_STRFLGS_SHOW_TYPE;
 * assertEquals(dn.printStringEx(Uint8Array.of(0x0c, 1, 0x41), flags), "UTF8STRING:A");
 * ```
 */
export const ASN1_STRFLGS_SHOW_TYPE = 0x40;

/**
 * `dump_all`: every value as `#` and hex.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(dn.printStringEx(Uint8Array.of(0x0c, 1, 0x41), dn.ASN1_STRFLGS_DUMP_ALL), "#41");
 * ```
 */
export const ASN1_STRFLGS_DUMP_ALL = 0x80;

/**
 * `dump_nostr`: values that are not text as `#` and hex.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const flags = dn.ASN1_STRFLGS_DUMP_UNKNOWN;
 * assertEquals(dn.printStringEx(Uint8Array.of(0x04, 1, 0x41), flags), "#41");
 * ```
 */
export const ASN1_STRFLGS_DUMP_UNKNOWN = 0x100;

/**
 * `dump_der`: a dump holds the tag and length as well as the contents.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const flags = dn.ASN1_STRFLGS_DUMP_ALL | dn.ASN1_STRFLGS_DUMP_DER;
 * assertEquals(dn.printStringEx(Uint8Array.of(0x0c, 1, 0x41), flags), "#0C0141");
 * ```
 */
export const ASN1_STRFLGS_DUMP_DER = 0x200;

/**
 * `esc_2254`: hex for NUL and `()*\`, as an LDAP filter needs.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(dn.printStringEx(Uint8Array.of(0x0c, 1, 0x2a), dn.ASN1_STRFLGS_ESC_2254), "\\2A");
 * ```
 */
export const ASN1_STRFLGS_ESC_2254 = 0x400;

/**
 * `esc_2253,esc_ctrl,esc_msb,utf8,dump_nostr,dump_der`.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const flags = dn.ASN1_STRFLGS_RFC2253;
 * assertEquals(dn.printStringEx(Uint8Array.of(0x14, 1, 0xe9), flags), "\\C3\\A9");
 * ```
 */
export const ASN1_STRFLGS_RFC2253 = 0x317;

/**
 * `compat`: no flags, which prints as `print` does.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(dn.printEx(dn.parseName("/O=a/CN=b"), dn.XN_FLAG_COMPAT), "O=a, CN=b");
 * ```
 */
export const XN_FLAG_COMPAT = 0;

/**
 * The bits that choose the separators.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(dn.XN_FLAG_RFC2253 & dn.XN_FLAG_SEP_MASK, dn.XN_FLAG_SEP_COMMA_PLUS);
 * ```
 */
export const XN_FLAG_SEP_MASK = 0xf0000;

/**
 * `sep_comma_plus`: `,` between RDNs and `+` inside one.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(dn.printEx(dn.parseName("/O=a/CN=b"), dn.XN_FLAG_SEP_COMMA_PLUS), "O=a,CN=b");
 * ```
 */
export const XN_FLAG_SEP_COMMA_PLUS = 0x10000;

/**
 * `sep_comma_plus_space`: the same with spaces.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(dn.printEx(dn.parseName("/O=a/CN=b"), dn.XN_FLAG_SEP_CPLUS_SPC), "O=a, CN=b");
 * ```
 */
export const XN_FLAG_SEP_CPLUS_SPC = 0x20000;

/**
 * `sep_semi_plus_space`: `;` and `+` with spaces.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(dn.printEx(dn.parseName("/O=a/CN=b"), dn.XN_FLAG_SEP_SPLUS_SPC), "O=a; CN=b");
 * ```
 */
export const XN_FLAG_SEP_SPLUS_SPC = 0x30000;

/**
 * `sep_multiline`: one RDN a line.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(dn.printEx(dn.parseName("/O=a/CN=b"), dn.XN_FLAG_SEP_MULTILINE), "O=a\nCN=b");
 * ```
 */
export const XN_FLAG_SEP_MULTILINE = 0x40000;

/**
 * `dn_rev`: the last attribute first.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const flags = dn.XN_FLAG_SEP_COMMA_PLUS | dn.XN_FLAG_DN_REV;
 * assertEquals(dn.printEx(dn.parseName("/O=a/CN=b"), flags), "CN=b,O=a");
 * ```
 */
export const XN_FLAG_DN_REV = 0x100000;

/**
 * The bits that choose the labels.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(dn.XN_FLAG_MULTILINE & dn.XN_FLAG_FN_MASK, dn.XN_FLAG_FN_LN);
 * ```
 */
export const XN_FLAG_FN_MASK = 0x600000;

/**
 * `sname`: short names, such as `CN`.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const flags = dn.XN_FLAG_SEP_COMMA_PLUS | dn.XN_FLAG_FN_SN;
 * assertEquals(dn.printEx(dn.parseName("CN=b"), flags), "CN=b");
 * ```
 */
export const XN_FLAG_FN_SN = 0;

/**
 * `lname`: long names, such as `commonName`.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const flags = dn.XN_FLAG_SEP_COMMA_PLUS | dn.XN_FLAG_FN_LN;
 * assertEquals(dn.printEx(dn.parseName("CN=b"), flags), "commonName=b");
 * ```
 */
export const XN_FLAG_FN_LN = 0x200000;

/**
 * `oid`: dotted OIDs, such as `2.5.4.3`.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const flags = dn.XN_FLAG_SEP_COMMA_PLUS | dn.XN_FLAG_FN_OID;
 * assertEquals(dn.printEx(dn.parseName("CN=b"), flags), "2.5.4.3=b");
 * ```
 */
export const XN_FLAG_FN_OID = 0x400000;

/**
 * `nofname`: no labels.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const flags = dn.XN_FLAG_SEP_COMMA_PLUS | dn.XN_FLAG_FN_NONE;
 * assertEquals(dn.printEx(dn.parseName("CN=b"), flags), "b");
 * ```
 */
export const XN_FLAG_FN_NONE = 0x600000;

/**
 * `space_eq`: spaces around `=`.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const flags = dn.XN_FLAG_SEP_COMMA_PLUS | dn.XN_FLAG_SPC_EQ;
 * assertEquals(dn.printEx(dn.parseName("CN=b"), flags), "CN = b");
 * ```
 */
export const XN_FLAG_SPC_EQ = 0x800000;

/**
 * `dump_unknown`: the values of unknown attributes as `#` and hex.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const flags = dn.XN_FLAG_SEP_COMMA_PLUS | dn.XN_FLAG_DUMP_UNKNOWN_FIELDS;
 * assertEquals(dn.printEx(dn.parseName("1.2.3=b"), flags), "1.2.3=#62");
 * ```
 */
export const XN_FLAG_DUMP_UNKNOWN_FIELDS = 0x1000000;

/**
 * `align`: pads short names to 10 characters and long names to 25.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const flags = dn.XN_FLAG_SEP_COMMA_PLUS | dn.XN_FLAG_FN_ALIGN;
 * assertEquals(dn.printEx(dn.parseName("CN=b"), flags), "CN        =b");
 * ```
 */
export const XN_FLAG_FN_ALIGN = 0x2000000;

/**
 * `RFC2253`: `ASN1_STRFLGS_RFC2253` with `sep_comma_plus,dn_rev,sname,dump_unknown`.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(dn.printEx(dn.parseName("/O=a,b/CN=c"), dn.XN_FLAG_RFC2253), "CN=c,O=a\\,b");
 * ```
 */
export const XN_FLAG_RFC2253 = 0x1110317;

/**
 * `oneline`: `ASN1_STRFLGS_RFC2253` with `use_quote,sep_comma_plus_space,space_eq,sname`.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const flags = dn.XN_FLAG_ONELINE;
 * assertEquals(dn.printEx(dn.parseName("/O=a,b/CN=c"), flags), "O = \"a,b\", CN = c");
 * ```
 */
export const XN_FLAG_ONELINE = 0x82031f;

/**
 * `multiline`: `esc_ctrl,esc_msb,sep_multiline,space_eq,lname,align`.
 *
 * @example
 * ```ts
 * import * as dn from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const flags = dn.XN_FLAG_MULTILINE;
 * assertEquals(dn.printEx(dn.parseName("CN=b"), flags), "commonName                = b");
 * ```
 */
export const XN_FLAG_MULTILINE = 0x2a40006;
