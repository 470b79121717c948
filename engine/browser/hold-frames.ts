import type { Clock } from "../loop/clock.ts";

/** A clock that gives frames only while it is open, and does not count the time for which it was closed. */
export function holdFrames(clock: Clock): Clock & { open(): void; close(): void } {
  let held: ((now: number) => void) | undefined;
  let cancel: (() => void) | undefined;
  let isOpen = false;
  let wasClosed = false;
  let last = 0;
  let skipped = 0;

  function pass(now: number): void {
    const frame = held!;
    held = cancel = undefined;
    if (wasClosed) skipped += now - last;
    wasClosed = false;
    last = now;
    frame(now - skipped);
  }

  return {
    request(frame) {
      held = frame;
      if (isOpen) cancel = clock.request(pass);
      return () => {
        held = undefined;
        cancel?.();
      };
    },
    open() {
      if (!isOpen) cancel = held && clock.request(pass);
      isOpen = true;
    },
    close() {
      cancel?.();
      isOpen = false;
      wasClosed = true;
    },
  };
}
