// Prints figures as Markdown, the way docs/performance.md holds them.

/** @param {number[]} values */
export const median = (values) => quantile(values, 0.5);

/**
 * @param {number[]} values
 * @param {number} share
 */
export const quantile = (values, share) => [...values].sort((a, b) => a - b)[Math.floor(share * (values.length - 1))];

/** @param {number} value */
export const rounded = (value) =>
  Number(value.toPrecision(value < 100 ? 2 : 3)).toLocaleString("en", { maximumFractionDigits: 4 });

/**
 * Writes our figure, and if there is a baseline, its figure and our ratio to it in brackets.
 * @param {number[]} figures one for each site
 */
export function beside([ours, baseline]) {
  if (baseline === undefined) return rounded(ours);
  const ratio = baseline > 0 ? `, ×${(ours / baseline).toFixed(2)}` : "";
  return `${rounded(ours)} (${rounded(baseline)}${ratio})`;
}

/**
 * @param {string} title
 * @param {string[]} head
 * @param {(string | number)[][]} rows
 */
export function printTable(title, head, rows) {
  /** @param {(string | number)[]} cells */
  const line = (cells) => `| ${cells.map((cell) => (typeof cell === "number" ? rounded(cell) : cell)).join(" | ")} |`;
  console.log(["", `### ${title}`, "", line(head), line(head.map(() => "---")), ...rows.map(line)].join("\n"));
}
