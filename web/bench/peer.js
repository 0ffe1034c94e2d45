// Two ways to find the least discrepancy λ with HiGHS: the fastest that we know, and the paper's.
import loadHighs from "highs";
import { combine, intervalRow, orderingRows, runPeriod } from "./program.js";

/**
 * @typedef {import("./program.js").Terms} Terms
 * @typedef {(k: number, pattern: number[], gamma: number) => {lambda: number, seconds: number, solves: number}} Peer
 */

const highs = await loadHighs();

/** Both peers stop at this accuracy in λ, which is HiGHS's default feasibility tolerance. */
const tolerance = 1e-7;

/** Newton's method needs about five solves, so this many means that it is stuck. */
const maxSolves = 30;

// The fastest in the geometric mean over the benchmark's cases. Presolve, scaling, perturbed costs,
// steepest-edge and Dantzig pricing, primal simplex and the interior-point method were no faster.
const fastestOptions = {
  output_flag: false,
  presolve: "off",
  simplex_dual_edge_weight_strategy: 1, // Devex
  simplex_scale_strategy: 0,
  dual_simplex_cost_perturbation_multiplier: 0,
  // At the default of 1e-7, the answer for Linear at k = 1000 is 9e-7 too high. This takes no longer.
  dual_feasibility_tolerance: 1e-9,
};

/** Returns a clock that runs only inside the calls that it is handed. */
function stopwatch() {
  const watch = {
    seconds: 0,
    /** @type {<T>(work: () => T) => T} */
    time(work) {
      const began = performance.now();
      const result = work();
      watch.seconds += (performance.now() - began) / 1000;
      return result;
    },
  };
  return watch;
}

/**
 * Writes each checkpoint's time as a multiple of one of the n step times. Our solver does the same,
 * and it makes HiGHS faster than the paper's k+n variables do.
 * @param {number} k
 * @param {number} n
 * @param {number[]} held
 * @param {number} gamma
 */
function stepMultiples(k, n, held, gamma) {
  const multiples = Array.from({ length: k + n + 1 }, (_, i) => ({ step: Math.max(i - k - 1, 0), scale: +(i > k) }));
  for (let i = k; i >= 1; i--)
    multiples[i] = { step: multiples[held[i]].step, scale: multiples[held[i]].scale / gamma };
  return multiples;
}

/**
 * Returns the LP that minimises column n subject to every row being at most 0, with the last step at γ.
 * @param {Terms[]} rows
 * @param {number} n
 * @param {number} gamma
 * @returns {import("highs").ModelData}
 */
function slackModel(rows, n, gamma) {
  const size = { numRows: rows.length, numCols: n + 1 };
  const starts = new Int32Array(rows.length + 1);
  rows.forEach((row, i) => (starts[i + 1] = starts[i] + row.length));
  const entries = rows.flat();
  const indices = Int32Array.from(entries, ([column]) => column);
  const values = Float64Array.from(entries, ([, factor]) => factor);
  /** @type {(early: number, last: number, slack: number) => Float64Array} */
  const columns = (early, last, slack) => Float64Array.from([...Array(n - 1).fill(early), last, slack]);
  return {
    ...size,
    colCost: columns(0, 0, 1),
    colLower: columns(0, gamma, -Infinity),
    colUpper: columns(Infinity, gamma, Infinity),
    rowLower: new Float64Array(rows.length).fill(-Infinity),
    rowUpper: new Float64Array(rows.length),
    matrix: { ...size, format: "csr", starts, indices, values },
  };
}

/**
 * Newton's method on λ, on one model that keeps its basis from solve to solve.
 *
 * Each solve minimises a slack s, where an interval's row may exceed 0 by s times the previous solution's
 * time for its step. So s estimates how far λ is from the optimum. The discrepancy of the new times is
 * the next λ. The first times are geometric.
 *
 * Timed: passing the arrays to HiGHS, changing coefficients, solving and fetching the solution.
 * Not timed: creating and freeing the empty model, setting options, and our JavaScript that builds
 * the rows and replays the times.
 * @type {Peer}
 */
export function newton(k, pattern, gamma) {
  const n = pattern.length;
  const { intervals, held } = runPeriod(k, pattern);
  const multiples = stepMultiples(k, n, held, gamma);
  /** @type {(terms: Terms) => Terms} */
  const overSteps = (terms) => combine(terms.map(([i, factor]) => [multiples[i].step, factor * multiples[i].scale]));

  /** @param {Float64Array} steps */
  function replay(steps) {
    const t = multiples.map(({ step, scale }) => scale * steps[step]);
    const lambda = (k + 1) * Math.max(...intervals.map(({ left, right, now }) => (t[right] - t[left]) / t[now]));
    /** @type {Terms[]} */
    const rows = intervals.map((interval) => [...overSteps(intervalRow(k, lambda, interval)), [n, -t[interval.now]]]);
    return { lambda, rows };
  }

  const watch = stopwatch();
  return highs.withModel((model) => {
    model.options.set(fastestOptions);
    const start = replay(Float64Array.from(pattern, (_, j) => gamma ** ((j + 1) / n)));
    const data = slackModel([...start.rows, ...orderingRows(k, k + n).map(overSteps)], n, gamma);
    watch.time(() => model.passModel(data));
    for (let solves = 1; solves <= maxSolves; solves++) {
      const { modelStatus } = watch.time(() => model.run());
      if (modelStatus !== highs.constants.modelStatus.optimal) throw new Error(`HiGHS ended in status ${modelStatus}`);
      const solution = watch.time(() => model.getSolution().colValue);
      const { lambda, rows } = replay(solution);
      if (Math.abs(solution[n]) < tolerance) return { lambda, seconds: watch.seconds, solves };

      // Only the factors of the present time and of the slack change.
      const changes = rows.flatMap((terms, row) =>
        terms
          .filter(([column]) => column === n || column === multiples[intervals[row].now].step)
          .map(([column, factor]) => ({ row, column, factor })),
      );
      watch.time(() => changes.forEach(({ row, column, factor }) => model.changeCoefficient(row, column, factor)));
    }
    throw new Error(`Newton's method did not converge in ${maxSolves} solves`);
  });
}

/**
 * Writes the paper's LP as text, with each interval only once.
 * @param {number} k
 * @param {number[]} pattern
 * @param {number} gamma
 * @param {number} lambda
 */
function feasibilityText(k, pattern, gamma, lambda) {
  const { intervals, held } = runPeriod(k, pattern);
  const starting = Array.from({ length: k }, (_, i) => ({ left: i, right: i + 1, now: k }));
  const inequalities = [
    ...[...starting, ...intervals].map((interval) => intervalRow(k, lambda, interval)),
    ...orderingRows(1, k + pattern.length),
  ];
  /** @param {Terms} terms */
  const sum = (terms) => terms.map(([i, factor]) => `${factor < 0 ? "-" : "+"} ${Math.abs(factor)} t${i}`).join(" ");
  const rows = [`t${k} = 1`, ...inequalities.map((terms) => `${sum(terms)} <= 0`)];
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
 * The paper's method: bisect λ over [1, 2], asking a new model each time whether the LP is feasible.
 *
 * Timed: HiGHS's solve calls, which read the LP as text. Not timed: writing that text.
 * @type {Peer}
 */
export function bisect(k, pattern, gamma) {
  const watch = stopwatch();
  let [low, high, solves] = [1, 2, 0];
  for (; high - low > tolerance; solves++) {
    const lambda = (low + high) / 2;
    const text = feasibilityText(k, pattern, gamma, lambda);
    if (watch.time(() => isFeasible(text))) high = lambda;
    else low = lambda;
  }
  return { lambda: high, seconds: watch.seconds, solves };
}
