// The version of libcrypto and its table of OIDs, which importing `libcrypto.ts` would add to.

import process from "node:process";
import { toLatin1 } from "./der.ts";
import { bind, cString, stringAt } from "./ffi.ts";

/** The functions, or `undefined` where there is no libcrypto 3. */
export const c = bind({
  OBJ_create: "IBBB",
  OBJ_new_nid: "II",
  OBJ_nid2ln: "PI",
  OBJ_nid2obj: "PI",
  OBJ_nid2sn: "PI",
  OBJ_obj2txt: "IBIPI",
  OBJ_txt2nid: "IB",
  OpenSSL_version: "PI",
});

export const version = () => stringAt(c.OpenSSL_version(0));

export function dotted(object) {
  const buffer = new Uint8Array(4096);
  return toLatin1(buffer.subarray(0, Math.max(0, c.OBJ_obj2txt(buffer, buffer.length, object, 1))));
}

/** The short and long name of an OID, or `undefined`. */
export function oidNames(oid) {
  const nid = c.OBJ_txt2nid(cString(oid));
  return nid ? [stringAt(c.OBJ_nid2sn(nid)), stringAt(c.OBJ_nid2ln(nid))] : undefined;
}

/** Every OID that the library has a number for. */
export function allOids() {
  const objects = Array.from({ length: c.OBJ_new_nid(0) }, (_, nid) => c.OBJ_nid2obj(nid));
  return [...new Set(objects.filter(Boolean).map(dotted).filter(Boolean))];
}

/** Test files run as threads of one process, and libcrypto 3.0 does not guard its table of OIDs. */
function lock() {
  const file = Deno.openSync(new URL(import.meta.url));
  file.lockSync(true);
  return file;
}

/**
 * Teaches an older library the rows it lacks. Gives, as a `labels` option for short and for long
 * names, the OIDs that it still names otherwise.
 */
export function align(table) {
  using _lock = process.versions.deno ? lock() : undefined;
  const labels = [{}, {}], ours = new Map(table.map(([oid, ...names]) => [oid, names]));
  for (const oid of new Set([...allOids(), ...ours.keys()])) {
    if (!oidNames(oid) && ours.has(oid)) c.OBJ_create(...[oid, ...ours.get(oid)].map(cString));
    const theirs = oidNames(oid);
    if (`${theirs}` !== `${ours.get(oid)}`) {
      labels.forEach((map, i) => map[oid] = theirs?.[i] ?? null);
    }
  }
  return labels;
}
