// The solver as wasm, beside the paper's method on HiGHS as wasm, in one run.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { root } from "../test/harness.js";
import { bisect } from "./peer.js";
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

// The peer gets as warm as our code was.
for (let i = 0; i < 20; i++) bisect(wasm.Cases[2].K, wasm.Cases[2].Pattern, wasm.Cases[2].Gamma);
const compared = wasm.Cases.map((c) => {
  const runs = Array.from({ length: c.K < 1000 ? 9 : 3 }, () => bisect(c.K, c.Pattern, c.Gamma));
  const difference = Math.abs(runs[0].lambda - c.Lambda);
  if (difference > 1e-6) throw new Error(`${c.Name}, k = ${c.K}: ${c.Lambda} against the peer's ${runs[0].lambda}`);
  const peer = median(runs.map((run) => run.seconds));
  return { ...c, peer, difference, ratio: peer / c.Solve.Seconds };
});
const mean = Math.exp(compared.reduce((sum, c) => sum + Math.log(c.ratio), 0) / compared.length);

printTable(
  "A solve and a curve, against the peer",
  [
    "Pattern",
    "k",
    "Peer (ms)",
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
      1e3 * c.peer,
      1e6 * c.Solve.Seconds,
      c.ratio,
      c.difference.toExponential(0),
      c.Curve.Seconds / c.peer,
      c.Coarse.Seconds / c.peer,
    ]),
    ["Geometric mean", "", "", "", mean, "", "", ""],
  ],
);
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
