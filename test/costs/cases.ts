/** Every cost but "measurement", which needs special channels. */
export const costs = [
  { cost: "diamond" },
  { cost: "trace" },
  { cost: "infidelity" },
  { cost: "relativeEntropy", direction: "forward" },
  { cost: "relativeEntropy", direction: "reverse" },
  { cost: "schatten", p: 1.3 },
  { cost: "schatten", p: 4 },
  { cost: "schatten", p: Infinity },
  { cost: "huber", mu: 0.1 },
].map((options) => [Object.values(options).join(" "), options]);
