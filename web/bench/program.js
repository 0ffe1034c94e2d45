// The rows of the paper's LP, as both peers need them. Checkpoints have the paper's
// indices: 1..k at the start, then one more for each step. Index 0 is time 0.

/**
 * @typedef {{left: number, right: number, now: number}} Interval `now` is the checkpoint whose time is the present.
 * @typedef {[index: number, factor: number][]} Terms A sum of multiples of times.
 */

/**
 * Runs one period of a pattern. Returns the intervals that its steps create, which are the only ones
 * that need a row, and the checkpoint at each position afterwards.
 * @param {number} k
 * @param {number[]} pattern
 */
export function runPeriod(k, pattern) {
  /** @type {Interval[]} */
  const intervals = [];
  const held = Array.from({ length: k + 1 }, (_, i) => i);
  pattern.forEach((position, j) => {
    const now = k + j + 1;
    held.push(now);
    held.splice(position, 1);
    intervals.push({ left: held[position - 1], right: held[position], now });
    if (position < k) intervals.push({ left: now - 1, right: now, now });
  });
  return { intervals, held };
}

/**
 * Adds up the factors of each index, since HiGHS takes a column only once in a row.
 * @param {Terms} terms
 * @returns {Terms}
 */
export function combine(terms) {
  /** @type {Map<number, number>} */
  const sums = new Map();
  for (const [index, factor] of terms) sums.set(index, (sums.get(index) ?? 0) + factor);
  return [...sums];
}

/**
 * Returns (k+1)·(t_right − t_left) − λ·t_now, which is at most 0 if the interval is short enough.
 * @param {number} k
 * @param {number} lambda
 * @param {Interval} interval
 * @returns {Terms}
 */
export const intervalRow = (k, lambda, { left, right, now }) =>
  combine([
    [right, k + 1],
    [now, -lambda],
    [left, -(k + 1)],
  ]).filter(([index]) => index !== 0);

/**
 * Returns t_i − t_{i+1} for first ≤ i < last, which are at most 0 if those times are in order.
 * @param {number} first
 * @param {number} last
 * @returns {Terms[]}
 */
export const orderingRows = (first, last) =>
  Array.from({ length: last - first }, (_, i) => [
    [first + i, 1],
    [first + i + 1, -1],
  ]);
