/** The times at which a privilege holds (X.509 17.1.2.1, with TimeSpecification of X.520). */

import { boolean, generalizedTime, integer } from "../../../asn1/primitives.ts";
import * as A from "../../../asn1/types.ts";
import { printTime } from "../../../der/time.ts";
import type { Page } from "../page.ts";
import { cText } from "../strings.ts";
import { exactly, padded, period, writePeriod } from "./period.ts";
import { type Family, laidOut, nonEmpty } from "./printer.ts";

const span = A.sequence({
  start: A.optional(A.explicit(0, generalizedTime)),
  end: A.optional(A.explicit(1, generalizedTime)),
});

const timeSpecification = A.sequence({
  time: A.choice({ absolute: span, periodic: A.setOf(period) }),
  isExcluded: A.optional(boolean),
  zone: A.optional(integer),
});

function writeSpan(page: Page, { start, end }: A.ValueOf<typeof span>): void {
  if (start && end) return page.write(`Any time between ${printTime(start)} and ${printTime(end)}`);
  if (!start) return page.write(end ? `Any time until ${printTime(end)}` : "INVALID (EMPTY)");
  page.write(`Any time after ${printTime(start)}`);
  // OpenSSL adds the time as it was encoded.
  page.write(nonEmpty(cText(start)));
}

const schedule = laidOut(timeSpecification, (page, indent, { time, isExcluded, zone }) => {
  if (zone) {
    const hours = exactly(zone);
    page.line(indent, `Timezone: UTC${hours < 0n ? padded(hours, 3) : `+${padded(hours, 2)}`}:00`);
  }
  page.line(indent, isExcluded ? "NOT this time:" : "Time:");
  if (time.type === "absolute") {
    page.startLine(indent + 4, "Absolute: ");
    writeSpan(page, time.value);
    return page.endLine();
  }
  page.line(indent + 4, "Periodic:");
  page.separated(time.value, (one) => writePeriod(page, indent + 8, one));
  page.endLine();
});

export const SCHEDULE: Family = {
  "2.5.29.43": schedule, // timeSpecification
};
