/** What one process is doing. */
export interface ServerStats {
  rooms: number;
  clients: number;
  /** The mean and the longest tick of one room within the last five to ten seconds, in milliseconds. */
  tickMs: number;
  worstTickMs: number;
  /** The bytes of all messages since the start. */
  bytesIn: number;
  bytesOut: number;
}

const PERIOD_MS = 5000;

/** Counts a process's ticks and bytes. */
export class Meter {
  bytesIn = 0;
  bytesOut = 0;
  #periods = [periodAt(0), periodAt(0)];

  noteTick(milliseconds: number): void {
    const [period] = this.#recent();
    period.count++;
    period.total += milliseconds;
    period.worst = Math.max(period.worst, milliseconds);
  }

  read(): Omit<ServerStats, "rooms" | "clients"> {
    const [a, b] = this.#recent();
    const tickMs = (a.total + b.total) / Math.max(1, a.count + b.count);
    return {
      tickMs,
      worstTickMs: Math.max(a.worst, b.worst),
      bytesIn: this.bytesIn,
      bytesOut: this.bytesOut,
    };
  }

  #recent(): Period[] {
    const index = Math.floor(performance.now() / PERIOD_MS);
    const [last] = this.#periods;
    if (last.index !== index) {
      this.#periods = [periodAt(index), last.index === index - 1 ? last : periodAt(index - 1)];
    }
    return this.#periods;
  }
}

interface Period {
  index: number;
  count: number;
  total: number;
  worst: number;
}

function periodAt(index: number): Period {
  return { index, count: 0, total: 0, worst: 0 };
}
