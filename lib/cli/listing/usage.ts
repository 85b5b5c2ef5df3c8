/** The options of a listing that do not go together. */

import { quote } from "../../error.ts";
import { oidOfLabel } from "../../parse/label_oids.ts";
import { AUDIT_CONFLICTS } from "../options/audit.ts";
import { UsageError } from "../options/common.ts";
import { MATCHING_CONFLICTS } from "../options/matching.ts";
import type { Options } from "../options/options.ts";

const CONFLICTS = [...MATCHING_CONFLICTS, ...AUDIT_CONFLICTS];

export function checkUsage(options: Options): void {
  const conflict = CONFLICTS.find(({ holds }) => holds(options));
  if (conflict) throw new UsageError(conflict.message);
  const unknown = options.labels.find((label) => !oidOfLabel(label));
  if (unknown === undefined) return;
  throw new UsageError(`--get needs a known label or a dotted OID, not ${quote(unknown)}`);
}
