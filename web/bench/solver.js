// The solver as wasm, beside two methods on HiGHS as wasm, in one run.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { root } from "../test/harness.js";
import { bisect, newton } from "./peer.js";
import { median, printTable } from "./report.js";

/**
 * @typedef {{Seconds: number, Bytes: number}} Cost
 * @typedef {{Name: string, K: number, Pattern: number[], Gamma: number, Lambda: number, Solve: Cost, Curve: Cost, Coarse: Cost}} Case
 * @typedef {{K: number, N: number, Gamma: number, Gap: number, Converged: boolean, Solve: Cost}} Worst
 * @typedef {{K: number, Method: string, PerSecond: number}} Rate
 */

/**
 * @param {string[]} args
 * @param {Record<string, string>} env
 */
const go = (args, env = {}) =>
  execFileSync("go", args, { cwd: root, env: { ...process.env, ...env }, encoding: "utf8" });

const runner = join(go(["env", "GOROOT"]).trim(), "lib/wasm/go_js_wasm_exec");
/** @type {{Cases: Case[], Scaling: Case[], Worst: Worst[], Rates: Rate[]}} */
const wasm = JSON.parse(go(["run", "-exec", runner, "./web/bench/solver"], { GOOS: "js", GOARCH: "wasm" }));
/** @type {{Rates: Rate[]}} */
const native = JSON.parse(go(["run", "./web/bench/solver"]));

/**
 * Times a peer on every case, and prints its median beside ours. Throws if an answer differs from ours.
 * @param {string} title
 * @param {import("./peer.js").Peer} peer
 * @param {number} repeats The runs on a case with k ≥ 1000. A smaller case gets five times as many.
 */
function compare(title, peer, repeats) {
  // Node optimises wasm only once it has run for a while, so the peer gets as warm as our code was.
  const warmUp = wasm.Cases.filter((c) => c.K < 1000);
  for (const end = performance.now() + 3000; performance.now() < end;) {
    for (const c of warmUp) peer(c.K, c.Pattern, c.Gamma);
  }
  const compared = wasm.Cases.map((c) => {
    const runs = Array.from({ length: c.K < 1000 ? 5 * repeats : repeats }, () => peer(c.K, c.Pattern, c.Gamma));
    const difference = Math.max(...runs.map((run) => Math.abs(run.lambda - c.Lambda)));
    if (!(difference <= 1e-6)) {
      throw new Error(`${c.Name}, k = ${c.K}: ${peer.name} differs from our ${c.Lambda} by ${difference}`);
    }
    const seconds = median(runs.map((run) => run.seconds));
    return { ...c, seconds, solves: runs[0].solves, difference, ratio: seconds / c.Solve.Seconds };
  });
  const mean = Math.exp(compared.reduce((sum, c) => sum + Math.log(c.ratio), 0) / compared.length);
  printTable(
    title,
    [
      "Pattern",
      "k",
      "Peer (ms)",
      "Its solves",
      "Ours (µs)",
      "Times faster",
      "Answers differ by",
      "200-point curve ÷ peer",
      "Coarse curve ÷ peer",
    ],
    [
      ...compared.map((c) => [
        c.Name,
        `${c.K}`,
        1e3 * c.seconds,
        c.solves,
        1e6 * c.Solve.Seconds,
        c.ratio,
        c.difference.toExponential(0),
        c.Curve.Seconds / c.seconds,
        c.Coarse.Seconds / c.seconds,
      ]),
      ["Geometric mean", "", "", "", "", mean, "", "", ""],
    ],
  );
}

compare("Against Newton's method on a warm HiGHS model", newton, 9);
compare("Against the paper's bisection on HiGHS", bisect, 3);
const [small, large] = wasm.Scaling;
printTable(
  `Growth from k = ${small.K} to ${large.K}`,
  ["Work", "Time", "Memory"],
  /** @type {const} */ (["Solve", "Curve"]).map((work) => [
    work,
    large[work].Seconds / small[work].Seconds,
    large[work].Bytes / small[work].Bytes,
  ]),
);
printTable(
  `The worst inputs: random patterns of ${wasm.Worst[0].N} steps`,
  ["k", "γ", "Time (ms)", "Gap between the bounds", "Converged"],
  wasm.Worst.map((w) => [
    `${w.K}`,
    `${w.Gamma}`,
    1e3 * w.Solve.Seconds,
    w.Gap.toExponential(0),
    w.Converged ? "yes" : "no",
  ]),
);
printTable(
  "Evaluations per second, on one core",
  ["Method", "k", "Native", "Wasm"],
  native.Rates.map((rate, i) => [rate.Method, `${rate.K}`, rate.PerSecond, wasm.Rates[i].PerSecond]),
);
