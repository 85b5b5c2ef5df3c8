/**
 * Which certificate of a list each one names as its issuer. It goes by names and key identifiers,
 * and checks no signature.
 */

import { compare } from "../../bytes.ts";
import { sameName } from "../../name/compare.ts";
import type { CertificateInfo } from "../data/types.ts";

export type Member = Pick<
  CertificateInfo,
  "subject" | "issuer" | "serial" | "publicKey" | "subjectKeyId" | "authorityKeyId" | "isCa"
>;

/** Where the issuer of a certificate is. `index` is a place in the list. */
export type Link =
  | { readonly state: "self" | "absent" | "missing" }
  | { readonly state: "next" | "repeat" | "elsewhere" | "otherKey"; readonly index: number };

function hasIssuersName(certificate: Member, candidate: Member): boolean {
  return sameName(certificate.issuer, candidate.subject);
}

function namesAsIssuer(certificate: Member, candidate: Member): boolean {
  const wanted = certificate.authorityKeyId;
  const own = candidate.subjectKeyId;
  const hasOtherKey = wanted && own && compare(wanted, own) !== 0;
  return !hasOtherKey && hasIssuersName(certificate, candidate);
}

function isSame(a: Member, b: Member): boolean {
  const hasSameNames = sameName(a.issuer, b.issuer) && sameName(a.subject, b.subject);
  return hasSameNames && a.serial === b.serial && compare(a.publicKey.der, b.publicKey.der) === 0;
}

function linkAt(at: number, list: readonly Member[]): Link {
  const certificate = list[at];
  const first = list.findIndex((other) => isSame(certificate, other));
  if (first < at) return { state: "repeat", index: first };
  if (namesAsIssuer(certificate, certificate)) return { state: "self" };
  const next = list.findIndex((other, i) => i > at && !isSame(certificate, other));
  if (next >= 0 && namesAsIssuer(certificate, list[next])) return { state: "next", index: next };
  const index = list.findIndex((other) => namesAsIssuer(certificate, other));
  if (index >= 0) return { state: "elsewhere", index };
  const namesake = list.findIndex((other, i) => i !== at && hasIssuersName(certificate, other));
  return namesake >= 0 ? { state: "otherKey", index: namesake } : { state: "absent" };
}

/**
 * A chain may leave out its root, so an absent issuer is no fault at its top. It is `missing` if
 * the list has a higher part that nothing leads to: a root, or a later CA whose issuer is absent too.
 */
export function linksOf(list: readonly Member[]): Link[] {
  const links = list.map((_, at) => linkAt(at, list));
  const isBelowGap = (at: number) =>
    links.some(({ state }, i) => {
      const isLaterTop = state === "absent" && (i > at || !list[at].isCa);
      return list[i].isCa && (state === "self" || isLaterTop);
    });
  return links.map((link, at) =>
    link.state === "absent" && isBelowGap(at) ? { state: "missing" } : link
  );
}
