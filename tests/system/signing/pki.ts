// Keys, requests and CAs that the real command makes, and seeded command lines over them.

import { fromLatin1 } from "../../../lib/bytes.ts";
import { inFolder, OPENSSL_35, output, run } from "../../support/commands.ts";
import { extensionFile } from "../../x509/issue/extension_files.ts";

export const words = (line) => line.split(" ");
export const openssl = (args, cwd) => run([OPENSSL_35, ...args], { cwd });

/** Runs command lines of the real command, which must succeed. */
export function prepare(cwd, ...lines) {
  for (const line of lines) output([OPENSSL_35, ...words(line)], { cwd });
}

const REQUESTED = "-addext subjectAltName=DNS:asked -addext keyUsage=critical,cRLSign " +
  "-addext subjectKeyIdentifier=aabb -addext 1.2.3.4=DER:0500";

/** Gives `action` a folder with keys, CAs, requests and certificates. */
export function withPki(action) {
  return inFolder({}, (cwd) => {
    prepare(
      cwd,
      "genpkey -algorithm RSA -out rsa.key",
      "genpkey -algorithm ED25519 -out ed.key",
      "genpkey -algorithm ED25519 -out leaf.key",
      "ecparam -name prime256v1 -genkey -out ec.key",
      "pkey -in ec.key -pubout -out ec.pub",
      "pkey -in leaf.key -pubout -outform DER -out leaf.pub",
      "rsa -in rsa.key -RSAPublicKey_out -out rsa.pub",
      "req -x509 -key rsa.key -subj /O=Harbour/CN=Root -addext subjectAltName=DNS:ca -out rsa.pem",
      "req -new -key ed.key -subj /CN=Old -out ed.csr",
      "req -x509 -x509v1 -in ed.csr -CA rsa.pem -CAkey rsa.key -out ed.pem",
      `req -new -key leaf.key -subj /emailAddress=a@b+OU=x/CN=leaf ${REQUESTED} -out leaf.csr`,
      "req -new -key ec.key -subj /CN=ec/emailAddress=c@d -out ec.csr",
      "x509 -req -in leaf.csr -CA rsa.pem -CAkey rsa.key -copy_extensions copy -out leaf.pem",
      "x509 -in rsa.pem -setalias root -addtrust serverAuth -out trusted.pem",
    );
    return action(cwd);
  });
}

const NAMES = [
  "/",
  "/CN=a",
  "/C=NZ/O=Institute, Harbour/OU=R\\+D+CN=Zoë/",
  "/DC=org/UID=7+commonName= a=b\\/c /emailAddress=e@f/serialNumber=1",
  "/E=unknown/O=/2.999=x/2.5.4.3=by number/x121Address=1/INN=12/friendlyName=é",
];
const DATES = [
  ["200101000000Z", "20491231235959Z"],
  ["19491231235959Z", "20500101000000Z"],
  ["500101000000Z", "99991231235959Z"],
  ["20240229120000Z", "240229120000Z"],
];
const SERIALS = ["1", "0", "128", "-129", "0xDEADbeef", "010", `0x${"7f".repeat(20)}`];
const DIGESTS = words("sha1 sha224 sha256 SHA384 sha512 md5 sha3-256 sha512-256 ripemd160");
const FIELDS = words("-text -subject -issuer -serial -dates -pubkey -email -alias");

/** A command line whose result depends on no clock and no chance. It writes its extension file. */
export function seededArguments(random, cwd) {
  const sometimes = (odds, ...args) => random.oneIn(odds) ? args : [];
  const source = random.pick(["request", "request", "certificate", "new"]);
  const isToRequest = random.oneIn(6);
  const ca = !isToRequest && random.oneIn(2) && random.pick(["rsa", "ed"]);
  const keepsDates = source === "certificate" && random.oneIn(3);
  const [notBefore, notAfter] = random.pick(DATES);
  const { text, section } = extensionFile(random);
  Deno.writeFileSync(`${cwd}/ext.cnf`, fromLatin1(text));
  return [
    ...{
      request: ["-req", "-in", random.pick(["leaf.csr", "ec.csr", "ed.csr"])],
      certificate: ["-in", random.pick(["leaf.pem", "rsa.pem", "ed.pem", "trusted.pem"])],
      new: ["-new"],
    }[source],
    ...ca
      ? ["-CA", `${ca}.pem`, "-CAkey", `${ca}.key`]
      : [random.pick(["-key", "-signkey"]), random.pick(["rsa.key", "leaf.key"])],
    ...isToRequest ? ["-x509toreq"] : sometimes(2, random.pick(FIELDS), ...sometimes(4, "-badsig")),
    ...keepsDates ? ["-preserve_dates"] : ["-not_before", notBefore, "-not_after", notAfter],
    ...sometimes(source === "certificate" && !ca ? 2 : 1, "-set_serial", random.pick(SERIALS)),
    ...sometimes(
      source === "new" ? 1 : 5,
      random.pick(["-subj", "-set_subject"]),
      random.pick(NAMES),
    ),
    ...sometimes(8, "-set_issuer", random.pick(NAMES)),
    ...sometimes(
      source === "new" && ca ? 1 : 6,
      "-force_pubkey",
      random.pick(["ec.pub", "leaf.pub", "rsa.pub", "rsa.key", "ed.key"]),
    ),
    ...random.pick([
      [],
      source === "certificate" && !isToRequest ? ["-clrext"] : [],
      ["-copy_extensions", random.pick(["none", "copy", "copyall"])],
      isToRequest ? [] : ["-copy_extensions", "copy", "-ext", "keyUsage,subjectKeyIdentifier"],
    ]),
    ...random.oneIn(5) ? [] : ["-extfile", "ext.cnf", ...section ? ["-extensions", section] : []],
    ...sometimes(3, `-${random.pick(DIGESTS)}`),
    ...sometimes(
      6,
      ...random.pick([isToRequest ? [] : ["-outform", "DER"], ["-trustout"], [
        "-addtrust",
        "clientAuth",
      ]]),
    ),
  ];
}
