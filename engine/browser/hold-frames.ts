import type { Clock } from "../loop/clock.ts";

/** A clock that gives no frame until it is opened. */
export function holdFrames(clock: Clock): Clock & { open(): void } {
  let held: ((now: number) => void) | undefined;
  let cancel: (() => void) | undefined;
  let isOpen = false;
  return {
    request(frame) {
      if (isOpen) return clock.request(frame);
      held = frame;
      return () => {
        held = undefined;
        cancel?.();
      };
    },
    open() {
      isOpen = true;
      cancel = held && clock.request(held);
    },
  };
}
