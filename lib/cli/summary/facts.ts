/** What `--summary` knows of an object. */

import { instantOf } from "../../x509/checks/expiry.ts";
import { type ExtensionData, extensionData } from "../../x509/data/extensions.ts";
import { infoOf, keyInfo } from "../../x509/data/fields.ts";
import type { KeyInfo } from "../../x509/data/types.ts";
import { extensionsOf, type SignedObject } from "../../x509/load/load.ts";
import { nameDer } from "../../x509/load/objects.ts";

/** A member is missing if this kind of object has no such thing. */
export interface Facts extends Partial<ExtensionData> {
  readonly subject?: Uint8Array;
  readonly issuer?: Uint8Array;
  readonly serial?: bigint;
  readonly publicKey?: KeyInfo;
  /** For a CRL, the time of this update and of the next. */
  readonly notBefore?: Date;
  readonly notAfter?: Date | undefined;
  /** The number of a CRL's entries. */
  readonly revoked?: number;
}

export function factsOf(object: SignedObject): Facts {
  if (object.kind === "certificate") return infoOf(object);
  if (object.kind === "request") {
    return {
      subject: nameDer(object, "subject"),
      publicKey: keyInfo(object.publicKey),
      ...extensionData(extensionsOf(object)),
    };
  }
  return {
    issuer: nameDer(object, "issuer"),
    notBefore: new Date(instantOf(object.thisUpdate)),
    notAfter: object.nextUpdate && new Date(instantOf(object.nextUpdate)),
    revoked: object.entryCount,
  };
}
