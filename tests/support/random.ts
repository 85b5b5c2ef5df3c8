// Seeded random names, flags and damage.

import { rows } from "../../scripts/generate_tables.ts";
import { hex, join, joinAll, octets, oid, string, tlv } from "./der.ts";

export const KNOWN_OIDS = rows("oids").map(([dotted]) => dotted);
const COMMON_OIDS = ["3", "4", "5", "6", "7", "8", "10", "11", "97"].map((arc) => `2.5.4.${arc}`)
  .concat("1.2.840.113549.1.9.1", "0.9.2342.19200300.100.1.25", "0.9.2342.19200300.100.1.1");
export const TEXT_TAGS = [12, 12, 12, 19, 19, 20, 22, 28, 30];
const NAME_TAGS = [...TEXT_TAGS, ...TEXT_TAGS, 18, 3, 7, 8, 9, 11, 13, 14, 15, 16, 29];
const AWKWARD = [...' ,+"\\<>;#=/()*\0\n\r\t\x7f  #AZaz09\xa0\xe9\xff\x80\x85'].map((c) =>
  c.charCodeAt(0)
);
const WIDE = [0x100, 0x7ff, 0x800, 0x20ac, 0x2028, 0xd7ff, 0xe000, 0xfeff, 0xfffd, 0xffff];

export class Random {
  constructor(seed) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  }

  /** From 0 up to, but not including, `n`. */
  int(n) {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor((Math.imul(this.state, 0x2545f491) >>> 0) / 2 ** 32 * n);
  }

  oneIn = (n) => this.int(n) === 0;
  pick = (list) => list[this.int(list.length)];
  list = (length, make) => new Array(length).fill().map(make);
  bytes = (length) => Uint8Array.from(this.list(length, () => this.int(256)));

  flags() {
    if (this.oneIn(4)) return this.pick([0, 0x1110317, 0x1110313, 0x82031f, 0x2a40006]);
    const values = this.int(0x800) & (this.oneIn(3) ? 0x7ff : 0x75f);
    return values | (this.oneIn(50) ? this.int(16) : 1 + this.int(4)) << 16 | this.int(64) << 20;
  }

  oid() {
    if (!this.oneIn(3)) return this.pick(COMMON_OIDS);
    if (this.oneIn(2)) return this.pick(KNOWN_OIDS);
    const arc = () => BigInt(this.int(2 ** 30)) ** BigInt(this.int(5)) + BigInt(this.int(2));
    const start = this.pick(["0.39", "1.0", "1.39", "2.0", "2.25", "2.999", `2.${arc() + 99n}`]);
    return [start, 7777, ...this.list(this.int(5), arc)].join(".");
  }

  /** Code points that fit a string type. */
  codes(tag) {
    const wide = tag === 30
      ? WIDE
      : tag === 12 || tag === 28
      ? [...WIDE, 0x10000, 0x10ffff]
      : AWKWARD;
    return this.list(this.oneIn(40) ? this.int(300) : this.int(8), () => {
      if (this.oneIn(2)) return this.pick(this.oneIn(4) ? wide : AWKWARD);
      return this.oneIn(5) ? this.int(256) : 0x20 + this.int(95);
    });
  }

  /** An element in DER, or now and then in one of BER's other encodings. */
  ber(id, body, odds) {
    if (!odds || !this.oneIn(odds)) return tlv(id, body);
    const kind = this.int(4);
    if (kind === 0) return join([id, 0x85, 0], octets(body.length, 4), body);
    if (kind === 1) return join([id | 0x1f], this.oneIn(2) ? [0x80] : [], tlv(id & 0x1f, body));
    if (id & 0x20) return kind === 2 ? join([id, 0x80], body, [0, 0]) : tlv(id & ~0x20, body);
    const cut = this.int(body.length + 1), tag = () => this.pick([id, 4, 0x81]);
    const pieces = [body.subarray(0, cut), body.subarray(cut)].map((piece) =>
      this.ber(tag(), piece, 3)
    );
    return this.ber(id | 0x20, joinAll(pieces), 2);
  }

  value(tag, odds) {
    const der = tag === 3
      ? tlv(3, [this.int(8)], this.bytes(this.int(4)))
      : string(tag, this.codes(tag));
    const body = der.subarray(der[1] < 0x80 ? 2 : der[1] - 0x7e);
    return this.ber(tag === 16 || tag === 17 ? tag | 0x20 : tag, body, odds);
  }

  name() {
    const odds = this.oneIn(4) ? 6 : 0;
    const attribute = () =>
      this.ber(0x30, join(oid(this.oid()), this.value(this.pick(NAME_TAGS), odds)), odds);
    const rdn = () =>
      this.ber(0x31, joinAll(this.list(this.oneIn(5) ? this.int(4) : 1, attribute)), odds);
    return this.ber(0x30, joinAll(this.list(this.int(6), rdn)), odds);
  }

  /** A copy of bytes or text with a few pieces changed, added, removed or repeated. */
  mutate(input, pieces) {
    const isText = typeof input === "string";
    for (let edits = 1 + this.int(3); edits > 0; edits--) {
      const at = this.int(input.length + 1), from = this.int(input.length + 1), kind = this.int(8);
      const fresh = this.oneIn(2)
        ? this.pick(pieces)
        : isText
        ? String.fromCharCode(this.int(256))
        : [this.int(256)];
      const piece = kind === 0 ? input.slice(from, from + this.int(40)) : kind === 1 ? "" : fresh;
      const parts = [
        input.slice(0, at),
        piece,
        input.slice(at + (kind === 1 ? 1 + this.int(9) : kind < 3 ? 0 : piece.length)),
      ];
      input = isText ? parts.join("") : joinAll(parts);
    }
    return input;
  }
}

export const DER_PIECES = "00 0000 80 81 8100 84ffffffff 1f 3080 2c80 0c 1e 1c 03 02 30 31 ff ed d8"
  .split(" ").map(hex);
