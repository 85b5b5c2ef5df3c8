// `dnprint x509`, `req` and `crl` beside the real command.

import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { digestOf } from "../../lib/cli/fields/hashes.ts";
import { C, O } from "../../lib/name/known_oids.ts";
import { CA, LEAF } from "../input/forms.ts";
import {
  dnprint,
  inFolder,
  OPENSSL_VERSION,
  output,
  run,
  testWithOpenssl,
} from "../support/commands.ts";
import {
  attr,
  certificate,
  CN,
  cn,
  crl,
  EMAIL,
  extension,
  hex,
  join,
  name,
  oid,
  pem,
  publicKey,
  request,
  seq,
  set,
  string,
  tlv,
} from "../support/der.ts";

const DEFAULT = "esc_ctrl,utf8,dump_nostr,dump_der,sep_comma_plus_space,sname";
const IS_OLD = /^OpenSSL 3\.[01]\./.test(OPENSSL_VERSION);
const AWKWARD = seq(
  set(attr(C, "NZ")),
  set(attr(O, "a, b/é"), attr(CN, string(30, [0x20ac]))),
  set(attr("2.999", "x")),
);
const san = (...names) => extension("2.5.29.17", seq(...names));
const access = (method, location) => seq(oid(`1.3.6.1.5.5.7.48.${method}`), location);
const during = (...times) =>
  certificate(cn("a"), {
    validity: times.map((time) => tlv(/^20\d{12}/.test(time) ? 24 : 23, time)),
  });
const RICH = certificate(name([EMAIL, tlv(22, "a@a")], [EMAIL, "utf8@a"], [CN, "x"]), {
  issuer: AWKWARD,
  extensions: [
    san(tlv(0x82, "host"), tlv(0x81, "a@a"), tlv(0x81, "b@\xe9"), tlv(0x81), tlv(0x81, "c\0@a")),
    extension(
      "1.3.6.1.5.5.7.1.1",
      seq(
        access(1, tlv(0x86, "http://b")),
        access(2, tlv(0x86, "http://ca")),
        access(1, tlv(0x82, "dns")),
        access(1, tlv(0x86, "http://a")),
      ),
    ),
  ],
});
const ED25519 = publicKey(seq(oid("1.3.101.112")), new Uint8Array(32).fill(9));
const DSA = publicKey(
  seq(oid("1.2.840.10040.4.1"), seq(...[23, 11, 4].map((n) => tlv(2, [n])))),
  tlv(2, [8]),
);
const TRUSTED = pem(
  join(LEAF, seq(seq(oid("1.2.3")), tlv(0xa0, oid("1.2.4")))),
  "TRUSTED CERTIFICATE",
);
const ALL =
  "-serial -issuer_hash -email -subject -pubkey -ocspid -hash -dates -subject_hash_old -alias -modulus -ocsp_uri -fingerprint -issuer_hash_old -issuer";

const CASES = [
  [RICH, `x509 ${ALL}`],
  [CA, `x509 ${ALL} -outform DER -inform DER`],
  [Deno.readFileSync("docs/example.pem"), `x509 ${ALL} -inform pem`],
  [RICH, "x509 -noout -subject -enddate -hash -serial -subject -dates -subject_hash"],
  ...["md5", "sha1", "sha256", "SHA256", "sha384", "sha512"].map((
    digest,
  ) => [RICH, `x509 -noout -${digest} -fingerprint`]),
  ...["compat", "multiline", "esc_2253", "RFC2253 -nameopt -esc_msb"].map((
    list,
  ) => [RICH, `x509 --noout -issuer -nameopt ${list}`]),
  [certificate(seq()), "x509 -noout -subject -hash -nameopt=multiline"],
  ...["0", "-5", "0x10", "010", "9999999999"].map((
    seconds,
  ) => [RICH, `x509 -checkend ${seconds} -serial`]),
  [during("500101000000Z", "491231235959Z"), "x509 -noout -dates"],
  [during("20200229010203.25Z", "200229010203+0530"), "x509 -noout -dates"],
  [during("200230000000Z", "200101000000.5Z"), "x509 -noout -dates"],
  [during("201301000000Z", "2001010000-0100"), "x509 -noout -dates"],
  [during("20200229010203.25Z", "200230000000Z"), "x509 -noout -dates -dateopt ISO_8601"],
  [crl(AWKWARD), "crl -noout -nextupdate -hash -lastupdate -dateopt iso_8601"],
  [crl(AWKWARD, 1), "crl -noout -lastupdate -nextupdate -dateopt rfc_822"],
  ...[[0], [0, 0x80], [0x80, 0], new Array(71).fill(0x12)].map((
    serial,
  ) => [certificate(cn("a"), { serial }), "x509 -noout -serial -next_serial"]),
  ...[ED25519, DSA].map((
    key,
  ) => [certificate(cn("a"), { key }), "x509 -noout -modulus -pubkey -ocspid"]),
  [
    certificate(cn("a"), { extensions: [san(tlv(0x81, "a@a")), san(tlv(0x81, "b@b"))] }),
    "x509 -noout -email",
  ],
  [
    certificate(cn("a"), { extensions: [extension("2.5.29.17", hex("3005"))] }),
    "x509 -noout -email",
  ],
  [pem(join(LEAF, seq(tlv(12, "Zoë's"))), "TRUSTED CERTIFICATE"), "x509 -alias -fingerprint"],
  [pem(LEAF) + pem(CA), "x509 -alias"],
  [pem(join([0x30, 0x80], LEAF.subarray(LEAF[1] - 0x7e), [0, 0])), "x509 -fingerprint"],
  [pem(crl(cn("i")), "X509 CRL") + pem(LEAF), "x509 -subject"],
  [pem(request(AWKWARD), "NEW CERTIFICATE REQUEST"), "req -modulus -subject -pubkey"],
  [request(AWKWARD), "req -inform DER -outform DER -subject -nameopt RFC2253"],
  [pem(request(cn("a"), ED25519), "CERTIFICATE REQUEST"), "req -noout -modulus"],
  ...[
    "-hash",
    "-hash_old",
    "-hash -hash",
    "-hash_old -issuer -fingerprint -hash",
    "-fingerprint -sha256",
    "-fingerprint -md5 -outform DER",
  ].map((options) => [crl(AWKWARD), `crl ${options}`]),
  [RICH, "x509 -nocert -fingerprint -sha512-256 -checkemail a@a -serial -checkhost host"],
  [crl(AWKWARD), "crl -noout -fingerprint -rmd160"],
  [crl(AWKWARD), "crl -noout -fingerprint -SHA2-224"],
  [RICH, "x509 -checkhost other -checkend 0"],
  [LEAF, "x509 -setalias a -alias -addtrust clientAuth -addreject 1.2.3 -addtrust serverAuth"],
  [TRUSTED, "x509 -addreject serverAuth -clrtrust -clrreject"],
  [TRUSTED, "x509 -trustout"],
  [TRUSTED, "x509 -trustout -outform DER"],
  [LEAF, "x509 -addtrust nonsense"],
  [pem(request(AWKWARD), "CERTIFICATE REQUEST"), "req -newhdr -utf8 -batch -passin pass:a"],
  [TRUSTED, "x509 -serial -text -subject -certopt no_pubkey -certopt no_sigdump,no_signame"],
  [RICH, "x509 -noout -ext keyUsage -subject"],
  [LEAF, "x509 -noout -ext keyUsage -serial -ext basicConstraints"],
  [
    pem(request(cn("r")), "CERTIFICATE REQUEST"),
    "req -noout -subject -text -pubkey -reqopt no_sigdump",
  ],
  [crl(AWKWARD), "crl -text -hash -crlnumber"],
  [pem(LEAF), "x509 -inform DER"],
  [LEAF, "x509 -inform PEM"],
  [pem(LEAF), "crl"],
  [certificate(cn("a"), { issuer: cn(hex("0c01ff")) }), "x509 -noout -subject"],
];

/** The real command, with the default format of 3.2 and later. */
function openssl(args, options) {
  const format = IS_OLD && !args.some((arg) => arg.startsWith("-nameopt"))
    ? ["-nameopt", DEFAULT]
    : [];
  return run(["openssl", ...args, ...format], options);
}

CASES.forEach(([input, line], i) => {
  testWithOpenssl(
    `as openssl, case ${i}: ${line.slice(0, 70)}`,
    () =>
      inFolder({ input }, (cwd) => {
        const args = line.split(" "),
          ours = dnprint(args, { input }),
          theirs = openssl([...args, "-in", "input"], { cwd });
        assertEquals([ours.stdout, ours.status], [theirs.stdout, theirs.status], ours.stderr);
      }),
  );
});

testWithOpenssl(
  "-out gets what openssl puts there, and stdout the rest",
  () =>
    inFolder({
      x509: pem(RICH),
      req: pem(request(AWKWARD), "CERTIFICATE REQUEST"),
      crl: crl(AWKWARD),
    }, (cwd) => {
      for (
        const line of [
          "x509 -subject",
          "x509 -checkend 9999999999",
          "req -subject",
          "crl -text -hash",
        ]
      ) {
        const [ours, theirs] = [dnprint, openssl].map((command, i) => {
          const { stdout, status } = command([
            ...line.split(" "),
            "-in",
            line.split(" ")[0],
            "-out",
            `${i}`,
          ], { cwd });
          return [stdout, status, Deno.readFileSync(`${cwd}/${i}`)];
        });
        assertEquals(ours, theirs, line);
      }
    }),
);

testWithOpenssl("keys that openssl makes print alike", () =>
  inFolder({}, (cwd) => {
    for (const key of ["rsa:2048", "rsa-pss", "ed448"]) {
      output([
        "openssl",
        "req",
        "-x509",
        "-newkey",
        key,
        "-nodes",
        "-keyout",
        "key",
        "-subj",
        "/CN=a",
        "-out",
        "cert",
      ], { cwd });
      const args = `x509 -in cert ${ALL}`.split(" ");
      assertEquals(dnprint(args, { cwd }).stdout, openssl(args, { cwd }).stdout);
    }
  }));

Deno.test("the default format is what OpenSSL 3.5 prints, not what its manual says", () => {
  const input = certificate(name(["2.999", "x,\n"], ["2.5.4.45", hex("03020061")], [CN, "é"]));
  assertEquals(
    dnprint(["x509", "-noout", "-subject"], { input }).stdout,
    "subject=2.999=x,\\0A, x500UniqueIdentifier=#03020061, CN=\xc3\xa9\n",
  );
});

Deno.test("addresses come in the certificate's order, as from OpenSSL 3.5", () => {
  const input = certificate(cn("a"), {
    extensions: [san(...["c", "b", "a", "c"].map((text) => tlv(0x81, text)))],
  });
  assertEquals(dnprint(["x509", "-noout", "-email"], { input }).stdout, "c\nb\na\n");
});

Deno.test("a field that cannot be read is an error, with nothing on stdout", () => {
  for (
    const [input, option, message] of [
      [certificate(cn("a"), { extensions: [tlv(5)] }), "-email", /not of the type/],
      [
        certificate(cn("a"), { key: publicKey(seq(oid("1.3.101.112")), []) }),
        "-modulus",
        /public key .* malformed/,
      ],
      [certificate(cn("a"), { validity: [] }), "-dates", /lacks its field notBefore/],
      [during("200101000000Z", "nevernevernever"), "-checkend=0", /not a valid time/],
      [pem(LEAF).replace("MI", "M*") + pem(CA), "-issuer", /bad base64/],
    ]
  ) {
    const { status, stdout, stderr } = dnprint(["x509", "-subject", option], { input });
    assertEquals([status, stdout], [1, ""]);
    assertMatch(stderr, message);
  }
});

Deno.test("a name that does not match ends with 1 and no certificate, as in OpenSSL 3.5", () => {
  assertEquals(dnprint(["x509", "-checkip", "::1", "-checkhost", "host"], { input: RICH }), {
    status: 1,
    stdout: "Hostname host does match certificate\nIP ::1 does NOT match certificate\n",
    stderr: "",
  });
});

Deno.test("-ext also limits the extensions of -text, as in OpenSSL 3.5", () => {
  const { stdout } = dnprint(["x509", "-noout", "-text", "-ext", "subjectAltName"], {
    input: RICH,
  });
  assertEquals(stdout.match(/Subject Alternative Name|Authority Information/g), [
    "Subject Alternative Name",
    "Subject Alternative Name",
  ]);
});

Deno.test("-C takes the format of its comment from -nameopt, or else from OpenSSL 1.1.1", () => {
  const source = (...args) => dnprint(["x509", "-noout", "-C", ...args], { input: LEAF }).stdout;
  assertMatch(source(), /^\/\*\n \* Subject: CN = leaf\n[^]*};\n$/);
  assertMatch(source("-nameopt", "RFC2253"), / \* Subject: CN=leaf\n/);
});

testWithOpenssl(
  "req -verify answers on stdout, and a bad signature leaves no output",
  () =>
    inFolder({}, (cwd) => {
      output(
        "openssl req -newkey ed25519 -nodes -keyout key -subj /CN=a -outform DER -out good".split(
          " ",
        ),
        { cwd },
      );
      const good = Deno.readFileSync(`${cwd}/good`), bad = good.with(-40, good.at(-40) ^ 1);
      assertEquals(
        dnprint(["req", "-verify", "-noout", "-out", "key"], { cwd, input: good }).stdout,
        "Certificate request self-signature verify OK\n",
      );
      assertMatch(Deno.readTextFileSync(`${cwd}/key`), /PRIVATE KEY/);
      assertEquals(dnprint(["req", "-verify", "-subject"], { input: bad }), {
        status: 1,
        stdout: "",
        stderr: "dnprint: stdin: Certificate request self-signature verify failure\n",
      });
    }),
);

Deno.test("a digest that the runtime lacks is named", () => {
  assertThrows(() => digestOf(LEAF, "md2"), Error, "this runtime has no md2");
});

testWithOpenssl("x509 -multi answers for each certificate as x509 does for one", () => {
  const certificates = [pem(RICH), pem(during("000101000000Z", "010101000000Z")), pem(RICH)];
  const input = certificates.join("text between\n");
  for (const line of ["-serial -nameopt RFC2253 -subject", "-outform DER", "-noout -checkend 0"]) {
    const args = ["x509", ...line.split(" ")];
    const each = certificates.map((input) => run(["openssl", ...args], { input }));
    const { status, stdout } = dnprint([...args, "-multi"], { input });
    assertEquals(stdout, each.map(({ stdout }) => stdout).join(""), line);
    assertEquals(status, line.includes("checkend") ? 1 : 0, line);
  }
  // OpenSSL 3.6 stops at the first certificate that is not for the host.
  const { status, stdout } = dnprint(["x509", "-multi", "-noout", "-checkhost", "host"], { input });
  assertEquals([status, stdout], [
    1,
    "Hostname host does match certificate\nHostname host does NOT match certificate\n",
  ]);
});

Deno.test("x509 -multi leaves the -out file as it was if a later certificate is damaged", () =>
  inFolder({ "out": "old" }, (cwd) => {
    const input = pem(RICH) + pem(RICH.subarray(0, -1));
    const { status } = dnprint(["x509", "-multi", "-out", "out"], { cwd, input });
    assertEquals([status, Deno.readTextFileSync(`${cwd}/out`)], [1, "old"]);
  }));
