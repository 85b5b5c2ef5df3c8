/** What a command line asks for. */

import type { AuditOptions } from "./audit.ts";
import type { MatchingOptions } from "./matching.ts";
import type { TextShapeOptions } from "./text.ts";
import type { WritingOptions } from "./writing.ts";

export type Options = AuditOptions & MatchingOptions & TextShapeOptions & WritingOptions;
