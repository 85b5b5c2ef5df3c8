// Names as people paste them from tools, files and bug reports.

import { assert, assertEquals } from "@std/assert";
import { C, O } from "../../lib/name/known_oids.ts";
import { certificates, oneline, parseName, printEx, sameName, subject } from "../../mod.ts";
import { output, testWithOpenssl } from "../support/commands.ts";
import { attr, certificate, CN, cn, EMAIL, name, pem, seq, set, tlv } from "../support/der.ts";
import { CA_BUNDLE, testWith } from "../support/needs.ts";
import { refuses } from "../support/refuses.ts";

const JO = "CN=Jo,O=Acme,C=CH";

/** Each text, its name in RFC 2253, and the format to give. */
const PASTED = [
  ["subject=C = CH, O = Acme, CN = Jo", JO],
  ["subject=C=CH, O=Acme, CN=Jo\n", JO],
  ["issuer=CN=Jo,O=Acme,C=CH\r\n", JO],
  ["subject= CN=Jo,O=Acme,C=CH", JO],
  ["subject= /C=CH/O=Acme/CN=Jo", JO],
  [
    "subject=\n    countryName               = CH\n    organizationName          = Acme\n    commonName                = Jo\n",
    JO,
  ],
  [" 0 s:C = CH, O = Acme, CN = Jo", JO],
  ["   i:/C=CH/O=Acme/CN=Jo", JO],
  [" 1 s:C=CH, O=Acme, CN=Jo", JO],
  ["        Subject: C = CH, O = Acme, CN = Jo", JO],
  ["\tIssuer: CN=Jo,O=Acme,C=CH", JO],
  ["Owner: CN=Jo, O=Acme, C=CH", JO],
  ["*  subject: C=CH; O=Acme; CN=Jo", JO],
  ['Subject: "CN=Jo,O=Acme,C=CH"', JO],
  ["'subject=C=CH, O=Acme, CN=Jo'", JO],
  ["Subject: C=CH, CN=Jo/emailAddress=a@b", "emailAddress=a@b,CN=Jo,C=CH"],
  ["Subject: CN=Jo", "CN=Jo"],
  ["Subject: O=Acme, Inc.", "O=Acme\\, Inc."],
  ['Subject: O="Acme, Inc."', "O=Acme\\, Inc."],
  ["subject=", ""],
  ["subject=O=Acme, Inc., CN=a+b", "CN=a\\+b,O=Acme\\, Inc."],
  ["subject=CN=a\\, O=b,C=CH", "CN=a\\, O=b,C=CH"],
  ["subject=O=a\\\\, CN=b", "CN=b,O=a\\\\"],
  ["subject=O=a, CN=CORP\\jo\n", "CN=CORP\\\\jo,O=a"],
  ["subject=C=CH, O=a; b=c, CN=Jo", "CN=Jo,O=a\\; b=c,C=CH"],
  ["subject=CN=Jo/emailAddress=a@b,C=CH", "CN=Jo/emailAddress=a@b,C=CH"],
  ["subject=C=CH, CN=Jo/emailAddress=a@b", "CN=Jo/emailAddress=a@b,C=CH"],
  ["subject=CN=#1 team", "CN=\\#1 team"],
  ["subject=2.999=#0C0178,C=CH", "2.999=#0C0178,C=CH"],
  ["subject=C=CH; O=Acme; CN=Jo", JO],
  ["subject=UID=E8; CN=Dev; C=US", "C=US,CN=Dev,UID=E8"],
  ["p:CN=Jo, O=Acme, C=CH", JO],
  ["User:CN=Jo,O=Acme,C=CH", JO],
  ["<X509Name object '/C=CH/O=Kids' Club/CN=Jo'>", "CN=Jo,O=Kids' Club,C=CH"],
  ["DN=a, SP=b, PC=c", "dnQualifier=a,ST=b,postalCode=c"],
  ['Subject="CN=Jo,O=Acme,C=CH"', JO],
  ['SerialNumber="1";CN="a"', "serialNumber=1,CN=a"],
  // A given format wins.
  ["Subject: CN=Jo, O=Acme, C=CH", JO, "RFC2253"],
  ["Subject: C=CH, O=Acme, CN=Jo", JO, "esc_ctrl,utf8"],
  ["subject=CN=Jo, O=Acme, C=CH", JO, "RFC2253"],
  // With no prefix, spacing changes nothing.
  ["C = CH, CN = Jo", "C=CH,CN=Jo"],
  ["C=CH, CN=Root/emailAddress=a@b", "C=CH,CN=Root/emailAddress=a@b"],
  // The slash form from before 3.0.
  ["/O=Lab/CN=host/grid.example", "CN=host/grid.example,O=Lab"],
  ["/O=Acme A/S/CN=svc", "CN=svc,O=Acme A/S"],
  ["/O=AT+T/emailAddress=jo+tag@example.org", "emailAddress=jo\\+tag@example.org,O=AT\\+T"],
  ["/OU=http://a/b?c=d//CN=C++", "CN=C\\+\\+,OU=http://a/b?c=d/"],
  ["/O=a/ CN =b/ИНН=1", "INN=1,CN=b,O=a"],
  ["O=a, ИНН=1, да=нет", "INN=1\\, да=нет,O=a", "utf8"],
  // Wrapped.
  ["\n  CN=CA1, C=ES\n  ", "CN=CA1,C=ES"],
  ["\r\n\t/C=ES/CN=CA1\r\n\t", "CN=CA1,C=ES"],
  ["CN=a\\ \n ", "CN=a\\ "],
  ["/CN=a ", "CN=a\\ "],
  ['"CN=a,O=b"', "CN=a,O=b"],
  [" ' /O=b/CN=a' ", "CN=a,O=b"],
  ['“CN=a,O="b, c"”', "CN=a,O=b\\, c"],
  ['"CN=a,O="b, c""', "CN=a,O=b\\, c"],
  ["'CN=O'Brien'", "CN=O'Brien"],
  ['""', ""],
  // Windows.
  ['O="SIA ""Egle""", C=LV', 'O=SIA \\"Egle\\",C=LV'],
  ['O="", CN=""""', 'O=,CN=\\"'],
  ["CN=#\\30C0161", "CN=\\#0C0161", "esc_ctrl,utf8,dump_nostr,dump_der"],
];

for (const [text, expected, format] of PASTED) {
  Deno.test(`parseName reads the pasted ${JSON.stringify(text)} ${format ?? ""}`, () => {
    assertEquals(printEx(parseName(text, format), "RFC2253,-esc_msb"), expected);
  });
}

const REFUSED = [
  [
    "Subject: C=CH, CN=Jo",
    "UNKNOWN_LABEL",
    '"esc_ctrl,utf8" for OpenSSL, or "RFC2253" for Windows',
  ],
  ["Issuer: CN=Jo, C=CH", "UNKNOWN_LABEL", "opposite orders"],
  ["subject=C=CH, CN=Jo\nissuer=CN=CA", "INVALID_DN", "one name at a time", 19],
  ["subject=C = CH, CN = Jo\nissuer=CN = CA", "INVALID_DN", "one name at a time"],
  ["subject=C=CH, nickname=Jo", "UNKNOWN_LABEL", '"nickname"', 14],
  ["/CN=a/nickname=b", "UNKNOWN_LABEL", '"nickname"', 6],
  ["/CN=a+nickname=b", "UNKNOWN_LABEL", '"nickname"', 6],
  ['"CN=a', "UNKNOWN_LABEL", "label"],
  ["CN=#\\30C0161", "INVALID_DN", "hex digits", 3],
  ["C=ES\nCN=a", "INVALID_DN", 'the dialect "node"', 4],
  ["O=Acme, Inc., CN=a", "UNKNOWN_LABEL", "in a value as \\,", 8],
  ["CN=Smith, John,OU=Users,DC=acme", "UNKNOWN_LABEL", "in a value as \\,", 10],
  ...[
    'Subject="CN=a,O=b";Issuer="CN=c"',
    'Subject="CN=a",Subject="CN=c"',
    'Subject="O=";Issuer="CN=c"',
  ]
    .flatMap((header) => [header, encodeURIComponent(header)])
    .map((header) => [header, "UNSUPPORTED_INPUT", "pem: true in passTLSClientCert"]),
  ['"/CN=a" "/CN=b"', "INVALID_DN", "must be escaped"],
  ["'/CN=O''Brien'", "UNKNOWN_LABEL", "label"],
  ["CN=a, O=Acme, Inc.", "INVALID_DN", "a comma or plus in a value", 14],
  ["CN=n,,C=NZ", "UNKNOWN_LABEL", 'an RDN is empty; give the dialect "java"', 5],
  ["CN=CORP\\jo", "INVALID_DN", 'the dialect "dotnet"', 7],
];

for (const [text, ...expected] of REFUSED) {
  Deno.test(`parseName says why it refuses ${JSON.stringify(text)}`, () => {
    refuses(() => parseName(text), ...expected);
  });
}

testWithOpenssl("what openssl prints is read back with no format", () => {
  const der = seq(
    set(attr(C, tlv(19, "CH"))),
    set(attr(O, 'Acme, "Inc." <é>; a\\b/c+d')),
    set(attr(CN, "Jo"), attr(O, "Lab")),
    set(attr(EMAIL, tlv(22, "jo+tag@example.org"))),
  );
  const lists = [
    "oneline",
    "oneline,-esc_msb",
    "RFC2253",
    "multiline",
    "compat",
    "utf8",
    "esc_ctrl,utf8",
  ];
  for (const list of lists) {
    const args = ["openssl", "x509", "-noout", "-subject", "-nameopt", list];
    const text = decodeURIComponent(escape(output(args, { input: pem(certificate(der)) })));
    assertEquals(parseName(text), der, text);
  }
});

testWith("a CA bundle", CA_BUNDLE)(
  "every root comes back from the old slash form and from tools",
  () => {
    for (const root of certificates(Deno.readFileSync(CA_BUNDLE)).map(subject)) {
      const printed = ["oneline", "RFC2253", "esc_ctrl,utf8"].map((list) =>
        `subject=${printEx(root, list)}`
      );
      for (const text of [oneline(root, { legacy: true }), ...printed]) {
        assert(sameName(parseName(text), root), text);
      }
    }
  },
);

Deno.test("labels of your own are read as printEx writes them", () => {
  const labels = { "2.999.1": "Ausweis Nº", "2.5.4.5": "SN", "2.5.4.4": "cn", "2.5.4.97": null };
  const der = name(["2.999.1", "a"], ["2.5.4.5", tlv(19, "1")], ["2.5.4.4", "b"], [CN, "c"], [
    "2.5.4.97",
    "d",
  ]);
  for (const format of ["RFC2253", "oneline", "esc_ctrl,utf8", "multiline,-lname", "compat"]) {
    assertEquals(parseName(printEx(der, format, { labels }), format, { labels }), der, format);
  }
  assertEquals(parseName("sn=1", undefined, { labels }), name(["2.5.4.5", tlv(19, "1")]));
  assertEquals(
    parseName("/uid=1", undefined, { labels: { "2.999": "uid" } }),
    name(["2.999", "1"]),
  );
  assertEquals(parseName("CN=a", undefined, {}), cn("a"));
  for (
    const options of [5, { labels: [] }, { labels: { CN: "a" } }, {
      labels: { "2.9": "a", "2.8": "a" },
    }]
  ) {
    refuses(() => parseName("CN=a", undefined, options), "INVALID_ARGUMENT", "Cannot use");
  }
});
