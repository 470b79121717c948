import type { SaveSlot } from "escapement/browser";

/** Continues from the last visit, and saves as play goes on. A problem replaces the page's hint. */
export function keepSaved(slot: SaveSlot): void {
  function attempt(work: () => unknown): void {
    try {
      work();
    } catch (error) {
      const hint = document.querySelector(".bar p")!;
      Object.assign(hint, { role: "alert", textContent: (error as Error).message });
    }
  }
  attempt(slot.load);
  setInterval(() => attempt(slot.save), 2000);
  addEventListener("pagehide", () => attempt(slot.save));
}
