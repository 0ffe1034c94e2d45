// The paper's method on HiGHS: bisect λ, asking each time whether its LP is feasible.
import loadHighs from "highs";

const highs = await loadHighs();

/**
 * Writes the paper's LP with each interval only once, at the step that creates it.
 * @param {number} k
 * @param {number[]} pattern
 * @param {number} gamma
 * @param {number} lambda
 */
function program(k, pattern, gamma, lambda) {
  const rows = [`t${k} = 1`];
  /** @type {(left: number, right: number, now: number) => void} */
  const interval = (left, right, now) => {
    const ends = right === now ? `${k + 1 - lambda} t${now}` : `${k + 1} t${right} - ${lambda} t${now}`;
    rows.push(`${ends}${left ? ` - ${k + 1} t${left}` : ""} <= 0`);
  };
  const held = Array.from({ length: k + 1 }, (_, i) => i);
  for (let i = 1; i <= k; i++) interval(i - 1, i, k);
  pattern.forEach((position, j) => {
    const now = k + j + 1;
    held.push(now);
    held.splice(position, 1);
    interval(held[position - 1], held[position], now);
    if (position < k) interval(now - 1, now, now);
  });
  for (let i = 1; i < k + pattern.length; i++) rows.push(`t${i} - t${i + 1} <= 0`);
  for (let i = 1; i <= k; i++) rows.push(`t${held[i]} - ${gamma} t${i} = 0`);
  return `Minimize\n obj: t${k}\nSubject To\n${rows.map((row, i) => ` r${i}: ${row}`).join("\n")}\nEnd\n`;
}

/** @param {string} text */
function isFeasible(text) {
  try {
    return highs.solve(text).Status === "Optimal";
  } catch {
    // On the very edge HiGHS can give up. The caller checks the final answer.
    return false;
  }
}

/**
 * Returns λ to 1e-7, and the seconds spent inside HiGHS's solve calls.
 * @param {number} k
 * @param {number[]} pattern
 * @param {number} gamma
 */
export function bisect(k, pattern, gamma) {
  let [low, high, seconds] = [1, 2, 0];
  while (high - low > 1e-7) {
    const lambda = (low + high) / 2;
    const text = program(k, pattern, gamma, lambda);
    const began = performance.now();
    const feasible = isFeasible(text);
    seconds += (performance.now() - began) / 1000;
    if (feasible) high = lambda;
    else low = lambda;
  }
  return { lambda: high, seconds };
}
