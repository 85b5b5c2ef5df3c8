// Seeded extension files that are valid by construction, in the many ways that people write them.
// All text has one character for each byte.

const OIDS = [
  "1.2.3.4",
  "2.999.1",
  "1.3.6.1.4.1.55555.7",
  "2.25.340282366920938463463",
  "anyPolicy",
];
const WORDS = ["a", "example.org", "*.example.org", "x y", "Zo\xc3\xab", "\xc3\xa0", "a=b", "50%"];
const NUMBERS = ["0", "1", "127", "128", "007", "0x100", "-1", "-129", "18446744073709551616"];
const BOOLEANS = ["TRUE", "true", "Y", "y", "YES", "yes", "FALSE", "false", "N", "n", "NO", "no"];
const ADDRESSES = ["10.0.0.1", "255.255.255.255", "::", "::1", "2001:DB8::7", "::ffff:1.2.3.4"];
const RANGES = ["10.0.0.0/255.0.0.0", "2001:db8::/ffff:ffff::", "0.0.0.0/0.0.0.0"];
const REASONS = ("unused,keyCompromise,CACompromise,affiliationChanged,superseded," +
  "cessationOfOperation,certificateHold,privilegeWithdrawn,AACompromise").split(",");
const KEY_USAGES = ("digitalSignature,nonRepudiation,keyEncipherment,dataEncipherment,CRL Sign," +
  "keyAgreement,keyCertSign,cRLSign,encipherOnly,decipherOnly").split(",");
const NETSCAPE_TYPES = "client,server,email,objsign,reserved,sslCA,emailCA,objCA,S/MIME".split(",");
const PURPOSES = ["serverAuth", "clientAuth", "OCSPSigning", "Code Signing", "msEFS", ...OIDS];
const STRING_TYPES = ("UTF8 UTF8String BMP BMPSTRING UNIV UNIVERSALSTRING T61 T61STRING " +
  "TELETEXSTRING VISIBLE VISIBLESTRING GENSTR GeneralString").split(" ");

class Writer {
  sections = [];
  variables = [];

  constructor(random) {
    this.random = random;
  }

  pick = (list) => this.random.pick(list);
  one = (...makers) => this.pick(makers)();
  some = (make) => this.random.list(1 + this.random.int(3), make);
  maybe = (...entries) => entries.filter(() => this.random.oneIn(2));
  space = () => this.pick(["", "", " ", "\t "]);
  word = () => this.pick(WORDS);

  /** A value as it stands after the equals sign. */
  spelled(value) {
    const escaped = (text) => text.replace(/[\\#$"'`]/g, "\\$&");
    // A line that ends with two backslashes or more is not continued.
    const cut = value.includes("\\") ? 0 : this.random.int(value.length);
    return this.one(
      () => escaped(value),
      () => escaped(value),
      () => escaped(value),
      () => `"${value.replace(/[\\"]/g, "\\$&")}"`,
      () => `'${value.replace(/[\\']/g, "\\$&")}'`,
      () => `${escaped(value.slice(0, cut))}\\\n${escaped(value.slice(cut))}`,
      () => {
        const name = `v${this.variables.length}`;
        this.variables.push(`${name} = ${escaped(value)}`);
        return this.pick([`$vars::${name}`, `\${vars::${name}}`, `$(vars::${name})`]);
      },
    );
  }

  lines(settings) {
    return settings.flatMap(([name, value]) => [
      ...this.random.oneIn(6) ? [this.pick(["", "# it's a $comment", " \t"])] : [],
      `${this.space()}${name}${this.space()}=${this.space()}${this.spelled(value)}` +
      this.pick(["", "", " ", " # note", "#"]),
    ]);
  }

  section(settings) {
    const lines = this.lines(settings);
    const name = `s${this.sections.length}`;
    this.sections.push([`[${this.space()}${name}${this.space()}]`, ...lines].join("\n"));
    return name;
  }

  list(entries) {
    const entry = (parts) => [parts].flat().join(`${this.space()}:${this.space()}`);
    // OpenSSL trims no space after a word of one character.
    return entries.map(entry).join(`${this.space()},${this.space()}`).replace(/(\b\w)\s+,/g, "$1,");
  }

  /** Pairs as a list, or as a section in which `key` keeps their names apart. */
  pairs(entries, key = (name, i) => `${name}.${i}`) {
    if (this.random.oneIn(2)) return this.list(entries);
    return `@${this.section(entries.map(([name, value], i) => [key(name, i), value]))}`;
  }

  fields = (entries) => this.pairs(entries, (name) => name);

  asn1(depth = 0) {
    const members = () => this.some((_, i) => [`f${i}`, this.asn1(depth + 1)]);
    const tag = () => this.pick([0, 3, 30, 31, 200]) + this.pick(["", "A", "C", "P"]);
    const wrapper = () =>
      this.pick([`EXPLICIT:${tag()}`, `exp:${tag()}`, "OCTWRAP", "SEQWRAP", "SETWRAP", "BITWRAP"]);
    const value = this.one(
      () => `${this.pick(["BOOL", "BOOLEAN"])}:${this.pick(BOOLEANS)}`,
      () => "NULL",
      () => `${this.pick(["INT", "integer", "ENUM", "ENUMERATED"])}:${this.pick(NUMBERS)}`,
      () => `${this.pick(["OID", "OBJECT"])}:${this.pick(PURPOSES)}`,
      () => this.pick(["UTC:300101000000Z", "GENTIME:20500101000000.5Z"]),
      () => `${this.pick(["OCT", "OCTETSTRING", "BITSTR", "BITSTRING"])}:${this.word()}`,
      () => `FORMAT:HEX,${this.pick(["OCT", "BITSTR"])}:${this.pick(["00", "ab:CD00", "80"])}`,
      () => `FORMAT:BITLIST,BITSTRING:${this.some(() => this.random.int(20))}`,
      () => `${this.pick(["", "FORMAT:UTF8,"])}${this.pick(STRING_TYPES)}:${this.word()}`,
      () => this.pick(["IA5:a@b, c", "PRINTABLE:O'Neill (x)", "NUMERIC:1 2", 'UTF8: #$\\"', "SEQ"]),
      () => depth < 2 ? `${this.pick(["SEQUENCE", "SET"])}:${this.section(members())}` : "SET",
    );
    const modifiers = this.random.list(this.random.int(3), wrapper);
    return [...modifiers, ...this.maybe(`IMPLICIT:${tag()}`), value].join(",");
  }

  name() {
    const rest = this.maybe(
      ["0.OU", this.word()],
      ["1.OU", this.word()],
      ["+commonName", this.word()],
      ["emailAddress", "a@b"],
      ["x.2.999", this.word()],
      ["DC", "org"],
    );
    return this.section([["C", "NZ"], ...rest]);
  }

  generalName(addresses = ADDRESSES) {
    return this.one(
      () => [this.pick(["DNS", "email", "URI"]), this.word()],
      () => ["URI", "http://example.org:80/a?b#c"],
      () => ["IP", this.pick(addresses)],
      () => ["RID", this.pick(OIDS)],
      () => ["dirName", this.name()],
      () => ["otherName", `${this.pick(["msUPN", ...OIDS])};UTF8:${this.word()}`],
    );
  }

  names = (...more) => this.pairs([...this.some(() => this.generalName()), ...more]);

  prefixed(prefixes, addresses) {
    return this.pairs(this.some(() => {
      const [kind, value] = this.generalName(addresses);
      return [`${this.pick(prefixes)};${kind}`, value];
    }));
  }

  pointName() {
    const relative = () => this.section([["CN", this.word()], ...this.maybe(["+O", this.word()])]);
    return this.one(() => ["fullname", this.names()], () => ["relativename", relative()]);
  }

  reasons = () => this.list(this.some(() => this.pick(REASONS)));

  points() {
    const more = () => this.maybe(["reasons", this.reasons()], ["CRLissuer", this.names()]);
    const point = () => this.section([this.pointName(), ...more()]);
    return this.one(this.names, () => this.list(this.some(point)));
  }

  policy() {
    const type = this.pick(["", "UTF8:", "UTF8String:", "VISIBLE:", "See:"]);
    const notice = this.section([
      ["explicitText", this.random.oneIn(8) ? "BMP:ab" : type + this.word()],
      ...this.maybe([["organization", this.word()], ["noticeNumbers", "1, 0x20,3"]]).flat(),
    ]);
    const qualifiers = this.maybe(["CPS", "http://a"], ["userNotice.1", `@${notice}`], [
      "CPS.2",
      "b",
    ]);
    return `@${this.section([...qualifiers, ["policyIdentifier", this.pick(OIDS)]])}`;
  }

  /** For each extension, a way to make a value. */
  values = {
    basicConstraints: () =>
      this.fields([["CA", this.pick(BOOLEANS)], ...this.maybe(["pathlen", this.pick(NUMBERS)])]),
    keyUsage: () => this.list(this.some(() => this.pick(KEY_USAGES))),
    nsCertType: () => this.list(this.some(() => this.pick(NETSCAPE_TYPES))),
    extendedKeyUsage: () =>
      this.one(
        () => this.list(this.some(() => this.pick(PURPOSES))),
        () => this.pairs(this.some(() => ["use", this.pick(PURPOSES)])),
      ),
    subjectKeyIdentifier: () => this.pick(["hash", "hash", "none", "0a:0B0c"]),
    authorityKeyIdentifier: () =>
      this.pick(
        ("none keyid issuer keyid,issuer keyid:always issuer:always keyid,issuer:always " +
          "issuer,keyid:always").split(" "),
      ),
    subjectAltName: () => this.names(...this.maybe(["email", this.pick(["copy", "move"])])),
    issuerAltName: () => this.names(...this.maybe(["issuer", "copy"])),
    nameConstraints: () => this.prefixed(["permitted", "excluded"], RANGES),
    authorityInfoAccess: () => this.prefixed(["OCSP", "caIssuers"]),
    subjectInfoAccess: () => this.prefixed(["caRepository", "ad_timestamping"]),
    crlDistributionPoints: () => this.points(),
    freshestCRL: () => this.points(),
    issuingDistributionPoint: () => {
      const flags = ["onlyuser", "onlyCA", "onlyAA", "indirectCRL"];
      const more = this.maybe(
        ["onlysomereasons", this.reasons()],
        ...flags.map((flag) => [flag, this.pick(BOOLEANS)]),
      );
      return `@${this.section([this.pointName(), ...more])}`;
    },
    certificatePolicies: () =>
      this.list([
        ...this.maybe("ia5org"),
        ...this.some(() => this.one(() => this.pick(OIDS), () => this.policy())),
      ]),
    policyMappings: () => this.list(this.some(() => [this.pick(OIDS), this.pick(OIDS)])),
    policyConstraints: () =>
      this.fields([
        ["inhibitPolicyMapping", this.pick(NUMBERS)],
        ["requireExplicitPolicy", this.pick(NUMBERS)],
      ].slice(...this.pick([[0], [1], [0, 1]]))),
    inhibitAnyPolicy: () => this.pick(NUMBERS),
    proxyCertInfo: () =>
      this.fields([
        ["language", "id-ppl-anyLanguage"],
        ...this.maybe(["pathlen", "3"], ["policy", this.pick(["text:AB", "hex:01:02"])]),
      ]),
    tlsfeature: () =>
      this.list(this.some(() => this.pick(["status_request", "STATUS_REQUEST_V2", "0", "65535"]))),
    noCheck: () => "ignored",
    ...Object.fromEntries(
      "Comment BaseUrl RevocationUrl CaRevocationUrl RenewalUrl CaPolicyUrl SslServerName"
        .split(" ").map((name) => [`ns${name}`, () => this.pick([this.word(), "it's #1, $5"])]),
    ),
    "1.2.3.4": () => `DER:${this.space()}${this.pick(["05:00", "0101FF", "00"])}`,
    "2.999.5": () => `ASN1:${this.space()}${this.asn1()}`,
    "ct_precert_poison": () => "ASN1:NULL",
    "2.5.29.19": () => "DER:30:00",
  };

  extension() {
    const frequent = [
      "subjectKeyIdentifier",
      "authorityKeyIdentifier",
      "2.999.5",
      "subjectAltName",
    ];
    const name = this.pick(this.random.oneIn(3) ? frequent : Object.keys(this.values));
    return [name, this.pick(["", "", "critical,", "critical, "]) + this.values[name]()];
  }
}

/** The text of a file, and the section to name in `-extensions` if it needs that. */
export function extensionFile(random) {
  const writer = new Writer(random);
  const own = writer.lines(random.list(1 + random.int(5), () => writer.extension()));
  const isNamed = random.oneIn(2);
  const heading = isNamed
    ? ["[ v3 ]"]
    : random.pick([["[default]"], ["default::extensions=e", "[e]"]]);
  const lines = ["[vars]", ...writer.variables, ...heading, ...own, ...writer.sections];
  const text = lines.join("\n").replaceAll("\n", random.pick(["\n", "\n", "\r\n"]));
  return {
    text: random.pick(["", "", "\xef\xbb\xbf"]) + text + random.pick(["", "\n"]),
    section: isNamed ? "v3" : undefined,
  };
}

export const CONFIG_PIECES = [
  ..."\\ \n \r # $ ${ } \" ' [ ] = , : ; @ . + :: \0 \xa0".split(" "),
  ..."critical, DER: ASN1: SEQ:s0 @s0 $v0 ${ENV::A} none IMP:1U, .include".split(" "),
  " ",
  "\n.pragma dollarid:on\n",
];
