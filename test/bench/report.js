/** The median, and the middle half of the samples. */
export function spreadOf(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  const at = (share) => {
    const place = (sorted.length - 1) * share;
    return sorted[Math.floor(place)] * (1 - (place % 1)) + sorted[Math.ceil(place)] * (place % 1);
  };
  return { median: at(0.5), low: at(0.25), high: at(0.75) };
}

export function judge([what, value, bound]) {
  const met = bound && value >= (bound.atLeast ?? -Infinity) && value <= (bound.atMost ?? Infinity);
  return { what, value, ...bound, met };
}

const number = (value) =>
  Number(value.toPrecision(3)).toLocaleString("en", { maximumFractionDigits: 6 });

export function printTable({ times, targets }) {
  for (const [title, runs] of Object.entries(times)) {
    console.log(`\n${title.padEnd(30)}${"µs per tick".padStart(12)}   middle half`);
    for (const [name, { median, low, high }] of Object.entries(runs)) {
      const spread = `${number(low * 1000)} to ${number(high * 1000)}`;
      console.log(`  ${name.padEnd(28)}${number(median * 1000).padStart(12)}   ${spread}`);
    }
  }
  console.log();
  for (const { what, value, atLeast, atMost, met } of targets) {
    const bound = atLeast === undefined ? `at most ${atMost}` : `at least ${atLeast}`;
    const verdict = met === undefined ? "" : `${met ? "met" : "MISSED"} (${bound})`;
    console.log(`${what.padEnd(66)}${number(value).padStart(10)}   ${verdict}`);
  }
}
