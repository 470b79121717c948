/** What one frame cost. Times are in milliseconds on the main thread. */
export interface Frame {
  simulation: number;
  views: number;
  drawing: number;
  rerenders: number;
  culled: number;
  subscriberCalls: number;
}

export interface Sample extends Frame {
  /** The time since the frame before. */
  interval: number;
}

/** Times are means, and counts are those of the last frame. */
export interface Summary extends Frame {
  frames: number;
  p50: number;
  p95: number;
  p99: number;
  /** The frames that a 60 Hz screen went without. */
  dropped: number;
}

export const FRAME_BUDGET = 1000 / 60;

export const totalOf = (frame: Frame): number => frame.simulation + frame.views + frame.drawing;

export function summarise(samples: readonly Sample[]): Summary {
  const totals = samples.map(totalOf).sort((a, b) => a - b);
  const percentile = (share: number): number => totals[Math.ceil(totals.length * share) - 1] ?? 0;
  const sum = (of: (sample: Sample) => number): number =>
    samples.reduce((all, s) => all + of(s), 0);
  const mean = (part: keyof Frame): number => sum((sample) => sample[part]) / (samples.length || 1);
  return {
    frames: samples.length,
    p50: percentile(0.5),
    p95: percentile(0.95),
    p99: percentile(0.99),
    dropped: sum(({ interval }) => Math.max(0, Math.round(interval / FRAME_BUDGET) - 1)),
    simulation: mean("simulation"),
    views: mean("views"),
    drawing: mean("drawing"),
    rerenders: samples.at(-1)?.rerenders ?? 0,
    culled: samples.at(-1)?.culled ?? 0,
    subscriberCalls: samples.at(-1)?.subscriberCalls ?? 0,
  };
}
