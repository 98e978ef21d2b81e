// Measures the rows of the tables in docs/benchmarks/ that follow a <!-- sets --> line, and writes them back.
// A row's first three cells say what to run: set, limit and solver. The header says which figures to give.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { score } from "./score.js";

/** @typedef {import("./score.js").Result} Result */

/** @param {number | undefined} value */
const number = (value, digits = 0, unit = "") =>
  value === undefined || Number.isNaN(value) ? "–" : value.toLocaleString("en", { maximumFractionDigits: digits }) + unit;

/** @param {number} value */
const seconds = (value) => number(value, value < 1 ? 2 : value < 10 ? 1 : 0, " s");

/** @type {Record<string, (figures: Result["figures"]) => string>} */
const COLUMNS = {
  rows: (all) => number(all.instances),
  wrong: (all) => number(all.wrong),
  plans: (all) => number(all.optimal + (all.feasible ?? 0)),
  proven: (all) => number(all.optimal),
  refuted: (all) => number(all.infeasible ?? 0),
  decided: (all) => number(all.instances - all.unknown - all.wrong),
  "at best known": (all) => number(all.at_best),
  "mean gap": (all) => number(all.mean_gap * 100, 2, "%"),
  density: (all) => number(all.mean_density, 2, "%"),
  "mean fill": (all) => number(all.mean_fill, 2, "%"),
  total: (all) => number(all.total),
  "worst η": (all) => (all.worst_eta === 0 ? "< 0.0001" : number(all.worst_eta, 4)),
  excess: (all) => number(all.excess),
  blockers: (all) => number(all.blockers),
  time: (all) => seconds(all.seconds),
  slowest: (all) => seconds(all.slowest),
};

/**
 * A column in backticks is the sum of that field over the solutions.
 * @param {string} column @param {Result} result
 */
function cell(column, { figures, solutions, kilobytes }) {
  if (column === "memory") return number(kilobytes / 1000, 0, " MB");
  if (column.startsWith("`")) return number(solutions().reduce((sum, solution) => sum + (solution[column.slice(1, -1)] ?? 0), 0));
  return COLUMNS[column](figures);
}

/** @param {string} line */
const cells = (line) => line.split("|").slice(1, -1).map((text) => text.trim());

/** @param {string} file */
function* rowsOf(file) {
  for (const [, table] of readFileSync(file, "utf8").matchAll(/<!-- sets -->\n+((?:\|.*\n)+)/g)) {
    const [header, , ...rows] = table.trim().split("\n");
    for (const line of rows) yield { columns: cells(header).slice(3), line };
  }
}

/**
 * Whether no answer was wrong.
 * @param {string} data @param {RegExp} wanted
 */
export function measureSets(data, wanted) {
  let allRight = true;
  for (const file of readdirSync("docs/benchmarks").map((name) => `docs/benchmarks/${name}`)) {
    for (const { columns, line } of [...rowsOf(file)]) {
      const [set, limit, solver] = cells(line);
      if (!wanted.test(`${set} ${solver}`.replaceAll("`", ""))) continue;
      const result = score(data, { set, limit, solver });
      const measured = `| ${[set, limit, solver, ...columns.map((column) => cell(column, result))].join(" | ")} |`;
      console.log(measured);
      writeFileSync(file, readFileSync(file, "utf8").replace(`${line}\n`, () => `${measured}\n`));
      allRight &&= result.figures.wrong === 0;
    }
  }
  return allRight;
}
