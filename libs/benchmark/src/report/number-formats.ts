const ifKnown = (format: (value: number) => string) => (value: number | undefined) =>
  value === undefined ? undefined : format(value);

export const formatCost = ifKnown((cost) =>
  cost.toLocaleString('en', { maximumFractionDigits: 1 }),
);
export const formatShare = ifKnown((share) => `${(share * 100).toFixed(2)}%`);
export const formatSeconds = ifKnown((seconds) => seconds.toFixed(seconds < 1 ? 3 : 2));
export const formatTimes = ifKnown((times) =>
  times.toLocaleString('en', { maximumFractionDigits: times < 10 ? 2 : 0 }),
);
