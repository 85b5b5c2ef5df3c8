/** Opens a PKCS#12 store for the command: finds its password, and gives its certificates. */

import { Buffer } from "node:buffer";
import { latin1 } from "../../bytes.ts";
import { attempt, DnError } from "../../error.ts";
import { type Bag, bagsIn, readStore, type Store } from "../../pkcs12/store.ts";
import { firstObject, type Item, nameDer } from "../../x509/load/objects.ts";
import { askPassword, passwordsFrom } from "../io/password.ts";
import { whileShowing } from "../io/progress.ts";
import type { AuditOptions } from "../options/audit.ts";
import { isEncrypted, unlock } from "./unlock.ts";

type Member = Item["object"];
type Access = Pick<AuditOptions, "passin" | "scan">;

const EMPTY_PASSWORD = Buffer.alloc(0);

function unreadableStore(code: DnError["code"], cause: string): DnError {
  return new DnError(code, `Cannot read PKCS#12: ${cause}`);
}

function reworded({ code, message }: DnError): DnError {
  const cause = message.replace(/^Cannot read [^:]*: /, "");
  const isDamage = code !== "UNSUPPORTED_INPUT" && code !== "LIMIT_EXCEEDED";
  return unreadableStore(code, isDamage ? `it is damaged: ${cause}` : cause);
}

function locked(store: Store, wasGivenPassword: boolean): DnError {
  const orDamage = isEncrypted(store) ? "" : ", or the store is damaged";
  const cause = wasGivenPassword
    ? `the password is wrong${orDamage}`
    : `it needs a password, which -passin gives${orDamage}`;
  return unreadableStore("UNSUPPORTED_INPUT", cause);
}

function nameKey(member: Member, which: "subject" | "issuer"): string | undefined {
  if (member instanceof DnError || member.kind !== "certificate") return undefined;
  return latin1(nameDer(member, which));
}

/** As in a PEM chain: each certificate with a key is followed by its issuers. NSS starts at the root. */
function membersOf(bags: readonly Bag[]): Member[] {
  const members = bags.map(({ der }) => attempt(() => firstObject(der)));
  const bySubject = new Map(members.map((member) => [nameKey(member, "subject"), member]));
  const ordered = new Set<Member>();
  for (const leaf of members.filter((_, i) => bags[i].hasKey)) {
    let next: Member | undefined = leaf;
    while (next && !ordered.has(next)) {
      ordered.add(next);
      next = bySubject.get(nameKey(next, "issuer"));
    }
  }
  return [...new Set([...ordered, ...members])];
}

function tryPasswords(
  store: Store,
  passwords: readonly Buffer[],
  label: string,
): Member[] | undefined {
  for (const password of passwords) {
    const bags = whileShowing(`opening ${label}`, () => attempt(() => unlock(store, password)));
    if (bags instanceof DnError) return [reworded(bags)];
    if (bags) return membersOf(bags);
  }
}

/** What a search sees of any file, although no MAC vouches for it. */
function unencryptedMembers({ safes }: Store): Member[] {
  const bags = attempt(() => safes.flatMap((safe) => safe.encryption ? [] : bagsIn(safe.bytes)));
  return bags instanceof DnError ? [] : membersOf(bags);
}

/** A search passes over a store of keys alone, and over CRLs, as it does outside stores. */
function wanted(members: Member[], { scan }: Access): Member[] {
  if (scan) return members.filter((member) => member instanceof DnError || member.kind !== "CRL");
  return members.length ? members : [unreadableStore("NO_CERTIFICATE", "it holds no certificate")];
}

/**
 * The certificates and CRLs of a store, or errors in their place. It tries the password of
 * `-passin`, then the empty one, and then asks for one if it may. `label` names the store.
 */
async function openStore(der: Uint8Array, label: string, access: Access): Promise<Member[]> {
  const { passin, scan } = access;
  const store = attempt(() => readStore(der));
  if (store instanceof DnError) return [reworded(store)];
  const given = passin ? passwordsFrom(passin) : [];
  let members = tryPasswords(store, [...given, EMPTY_PASSWORD], label);
  const typed = members || passin || scan ? undefined : await askPassword(label);
  if (typed) members = tryPasswords(store, [typed], label);
  members ??= [locked(store, Boolean(passin || typed)), ...scan ? unencryptedMembers(store) : []];
  return wanted(members, access);
}

/** The items of the store that an item is, each in the place of the store. */
export async function itemsInStore(
  { pkcs12, place }: Item,
  label: string,
  access: Access,
): Promise<Item[]> {
  return (await openStore(pkcs12!, label, access)).map((object) => ({ object, place }));
}
