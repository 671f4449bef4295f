export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/**
 * Calls each side in turn, round after round, so that a drift of the machine falls on all alike. The first round only
 * warms caches. A side resolves to its figure, or to several by name.
 */
export async function interleave(rounds, sides) {
  const samples = {};
  for (let round = 0; round <= rounds; round += 1) {
    for (const [name, side] of Object.entries(sides)) {
      const figure = await side();
      if (round === 0) continue;
      for (const [key, value] of Object.entries(typeof figure === 'number' ? { [name]: figure } : figure))
        (samples[key] ??= []).push(value);
    }
  }
  return Object.fromEntries(Object.entries(samples).map(([name, values]) => [name, summarise(values)]));
}

function summarise(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return { median: sorted[Math.floor(sorted.length / 2)], least: sorted[0], most: sorted.at(-1) };
}

export function show({ median, least, most }, unit = 'ms') {
  const round = (value) => (value < 100 ? value.toPrecision(2 + (value >= 10)) : Math.round(value));
  return `${round(median)} ${unit} (${round(least)}–${round(most)})`;
}
