// Reading and comparing random and damaged names, held to libcrypto.

import { attributes, canonical, nameHash, sameName } from "../../mod.ts";
import { toHex } from "../support/der.ts";
import { assertSame, orNull } from "../support/fuzzing.ts";
import * as ssl from "../support/libcrypto.ts";
import { DER_PIECES } from "../support/random.ts";

const fieldsOf = (all) => JSON.stringify(all.map(({ rdn, oid, tag }) => [rdn, oid, tag]));

export const FUZZERS = {
  async comparisons(random) {
    const a = random.name(), b = random.oneIn(9) ? a.slice() : random.mutate(a, DER_PIECES);
    const what = () => `names ${toHex(a)} and ${toHex(b)}`;
    const isSame = orNull(() => sameName(a, b)), expected = ssl.sameName(a, b);
    if (expected === null) return false;
    assertSame(isSame, expected, what);
    assertSame(toHex(canonical(a)) === toHex(canonical(b)), expected, what);
    assertSame(fieldsOf(attributes(b)), fieldsOf(ssl.attributes(b)), what);
    assertSame(await nameHash(b), ssl.nameHash(b), what);
    return true;
  },
};
