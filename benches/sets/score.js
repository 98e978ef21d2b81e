// Runs one row of a benchmark table through the data folder's scorer.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { SMALL_ROUTES } from "./small-routes.js";

/**
 * @typedef {object} Result
 * @property {Record<string, number>} figures what the scorer prints
 * @property {() => Record<string, any>[]} solutions
 * @property {number} kilobytes the solver's peak memory, where GNU time is installed
 */

/** @param {string} text */
const lines = (text) => text.split("\n").filter(Boolean);

/**
 * A set is named as "`strip/thesis`", perhaps with ", names `r*`", ", first 13" or ", every 4".
 * @param {string} data @param {string} cell @param {string} scratch
 */
function setFile(data, cell, scratch) {
  const [, name] = cell.split("`");
  const prefix = cell.match(/names `(.*)\*`/)?.[1];
  const first = cell.match(/first (\d+)/)?.[1];
  const [whole, part] = [join(data, "instances", name), join(scratch, "set")];
  if (name === "unloading/small-routes") {
    writeFileSync(`${part}.jsonl`, SMALL_ROUTES.map((route) => JSON.stringify(route)).join("\n"));
  } else if (prefix || first) {
    const chosen = lines(readFileSync(`${whole}.jsonl`, "utf8")).filter((line) => JSON.parse(line).name.startsWith(prefix ?? ""));
    writeFileSync(`${part}.jsonl`, chosen.slice(0, Number(first ?? Infinity)).join("\n"));
    copyFileSync(`${whole}.tsv`, `${part}.tsv`);
  } else {
    return existsSync(`${whole}.jsonl`) ? `${whole}.jsonl` : `${whole}.tsv`;
  }
  return `${part}.jsonl`;
}

/**
 * A solver is "`auto`" or another algorithm, perhaps with ", browser"; or a peer, "CP-SAT", "PackingSolver" or "sparrow".
 * @param {string} data @param {string} cell
 */
function program(data, cell) {
  if (cell === "CP-SAT") return resolve(data, "tools/cpsat");
  if (cell === "PackingSolver" || cell === "sparrow") return resolve(data, "tools/peers");
  return resolve(cell.endsWith("browser") ? "benches/sets/in-browser.js" : (process.env.ESTIVA ?? "target/release/estiva"));
}

/**
 * @param {string} data @param {Record<string, string>} row
 * @returns {Result}
 */
export function score(data, row) {
  const scratch = mkdtempSync(join(tmpdir(), "estiva-bench-"));
  try {
    const timed = existsSync("/usr/bin/time") && process.platform === "linux" ? '/usr/bin/time -f %M -o "$SCRATCH/memory"' : "";
    const shim = `#!/usr/bin/env bash\nset -o pipefail\n${timed} "$SOLVER" "$@" | tee "$SCRATCH/solutions"\n`;
    writeFileSync(join(scratch, "solver"), shim, { mode: 0o755 });
    const [algorithm, every] = [row.solver.split("`")[1], row.set.match(/every (\d+)/)?.[1] ?? "1"];
    const flags = [setFile(data, row.set, scratch), String(parseFloat(row.limit)), "--every", every];
    const { stdout } = spawnSync(join(data, "tools/score"), algorithm ? [...flags, "--algorithm", algorithm] : flags, {
      env: { ...process.env, ESTIVA: join(scratch, "solver"), SOLVER: program(data, row.solver), SCRATCH: scratch },
      stdio: ["ignore", "pipe", "inherit"],
      encoding: "utf8",
    });
    if (!stdout?.includes("instances=")) throw new Error(`the scorer gave no result for ${row.set} with ${row.solver}`);
    const printed = readFileSync(join(scratch, "solutions"), "utf8");
    return {
      figures: Object.fromEntries([...stdout.matchAll(/(\w+)=(\S+)/g)].map(([, name, value]) => [name, Number(value)])),
      solutions: () => lines(printed).map((line) => JSON.parse(line)),
      kilobytes: timed && !row.solver.endsWith("browser") ? Number(readFileSync(join(scratch, "memory"), "utf8")) : NaN,
    };
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
