import { assert, assertEquals, assertRejects } from "@std/assert";
import { O } from "../../lib/name/known_oids.ts";
import { canonical, DnError, nameHash, sameName, subject } from "../../mod.ts";
import { attr, CN, cn, join, name, seq, set, string, tlv } from "../support/der.ts";
import * as ssl from "../support/libcrypto.ts";
import { testWith } from "../support/needs.ts";
import { Random } from "../support/random.ts";

const test = testWith("libcrypto 3", ssl.c);

Deno.test("the canonical form folds ASCII only, sorts members, and has no outer SEQUENCE", () => {
  const der = seq(
    set(attr(O, " A\t\n É\xa0 "), attr(CN, tlv(26, "B"))),
    set(),
    set(attr(CN, tlv(18, " 1"))),
  );
  assertEquals(
    canonical(der),
    join(set(attr(CN, "b"), attr(O, "a É\xa0")), set(attr(CN, tlv(18, " 1")))),
  );
  assertEquals(canonical(seq()), new Uint8Array());
});

Deno.test("the order of RDNs counts, and a prefix is another name", () => {
  assertEquals(sameName(name([O, "a"], [CN, "b"]), name([CN, "b"], [O, "a"])), false);
  assertEquals(sameName(name([CN, "b"], [O, "a"]), cn("b")), false);
});

Deno.test("nameHash rejects, and does not throw", async () => {
  await assertRejects(() => nameHash("CN=a"), DnError, "subject()");
});

test("sameName agrees with X509_NAME_cmp on near misses", () => {
  const random = new Random(5),
    rarely = (usual, others) => random.oneIn(8) ? random.pick(others) : usual;
  const text = () => random.list(random.int(4), () => random.pick([..."aZ é  "]));
  const respell = ([oid, chars]) => {
    const codes = chars.flatMap((
      c,
    ) => [...rarely(c, [c.toUpperCase(), c.toLowerCase(), `${c} `, `\v${c}`, "\xa0", "\0", ""])]);
    return attr(
      rarely(oid, [CN, oid]),
      string(rarely(12, [18, 19, 20, 22, 28, 30, 7]), codes.map((c) => c.charCodeAt(0))),
    );
  };
  let equal = 0;
  for (let i = 0; i < 5000; i++) {
    const rdns = random.list(
      1 + random.int(2),
      () => random.list(1 + random.int(2), () => [random.pick([CN, O]), text()]),
    );
    const [a, b] = random.list(
      2,
      () =>
        seq(
          ...rarely(rdns, [rdns.toReversed()]).map((rdn) =>
            set(...rarely(rdn, [rdn.toReversed()]).map(respell))
          ),
        ),
    );
    assertEquals(sameName(a, b), ssl.sameName(a, b));
    equal += sameName(a, b);
  }
  assert(equal > 500 && equal < 4500, `${equal} pairs were equal`);
});

test("nameHash agrees with X509_NAME_hash", async () => {
  const random = new Random(6), names = random.list(3000, () => random.name()).filter(ssl.nameHash);
  assert(names.length > 2000);
  for (const der of names) assertEquals(await nameHash(der), ssl.nameHash(der));
});

function hashLinks() {
  try {
    return [...Deno.readDirSync("/etc/ssl/certs")].map(({ name }) => name).filter((name) =>
      /^[\da-f]{8}\.\d$/.test(name)
    );
  } catch {
    return [];
  }
}

testWith("a hashed /etc/ssl/certs", hashLinks().length)(
  "nameHash names the system's links",
  async () => {
    for (const link of hashLinks()) {
      assertEquals(
        await nameHash(subject(Deno.readFileSync(`/etc/ssl/certs/${link}`))),
        link.slice(0, 8),
      );
    }
  },
);
