/** The time in which some drafts may be written. After it they can only be read. */
export class Lease {
  isOpen = true;

  /**
   * Takes the place of the `Map` in which Mutative notes an object's keys before it writes them.
   * Only patches need those notes, and a note that throws stops the write.
   */
  readonly writeGuard = { set: () => this.check(), delete: () => this.check() };

  check(): void {
    if (this.isOpen) return;
    throw new TypeError("An entity can be written only during its update. Send an event.");
  }
}
