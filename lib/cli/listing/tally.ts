/** What a listing has read so far, and the words for it. */

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export class Tally {
  sources = 0;
  objects = 0;
  /** The objects and sources that could not be read. */
  failures = 0;
  /** The compressed files that a search without a check passed over. */
  notSearched = 0;

  /** Nothing was found, good or bad, which is an error too. */
  get isEmpty(): boolean {
    return !this.objects && !this.failures;
  }

  get isComplete(): boolean {
    return this.objects > 0 && !this.failures;
  }

  /** `noun` is what the objects are. */
  describe(noun: string): string {
    const read = `${counted(this.objects, noun)} in ${counted(this.sources, "file")}`;
    const failed = this.failures ? `; ${this.failures} could not be read` : "";
    return read + failed + this.describeNotSearched();
  }

  describeNotSearched(): string {
    return this.notSearched ? `; ${counted(this.notSearched, "compressed file")} not searched` : "";
  }
}
