// Equal work natively and in a browser's worker, and a batch on one core and on two.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { withWorker } from "./page/worker.js";

const SETS = ["pallet/hard", "strip/stacks", "unloading/dense", "irregular/tight", "truck/classes", "container/free"];
const [SAMPLE, WORK, RUNS] = [6, 500_000, 7];

/**
 * Instances spread evenly over a set.
 * @param {string} data @param {string} set @param {number} count
 */
function sample(data, set, count) {
  const isTable = set.startsWith("pallet");
  const lines = readFileSync(join(data, "instances", set + (isTable ? ".tsv" : ".jsonl")), "utf8").trim().split("\n").slice(isTable ? 1 : 0);
  const chosen = Array.from({ length: count }, (_, index) => lines[Math.floor(((index + 0.5) * lines.length) / count)]);
  const pallet = (/** @type {number[]} */ [L, W, l, w]) => ({ format: 1, problem: "pallet", pallet: { length: L, width: W }, box: { length: l, width: w } });
  return isTable ? chosen.map((line) => JSON.stringify(pallet(line.split("\t").map(Number)))) : chosen;
}

/** @param {string[]} instances @param {string[]} flags */
function natively(instances, ...flags) {
  const command = ["solve", "-", "--json", "--work", String(WORK), ...flags];
  return execFileSync(process.env.ESTIVA ?? "target/release/estiva", command, { input: instances.join("\n"), encoding: "utf8", maxBuffer: 2 ** 30 });
}

/** @param {string} data */
export const equalWork = (data) =>
  withWorker(async (solve) => {
    const rows = [];
    for (const set of SETS) {
      let [native, wasm, same] = [0, 0, 0];
      for (const instance of sample(data, set, SAMPLE)) {
        const [here, there] = [/** @type {any[]} */ ([]), /** @type {any[]} */ ([])];
        while (here.length < RUNS) {
          here.push(JSON.parse(natively([instance])));
          there.push(JSON.parse(await solve(instance, { time_limit: null, work_limit: WORK })));
        }
        native += Math.min(...here.map(({ seconds }) => seconds));
        wasm += Math.min(...there.map(({ seconds }) => seconds));
        same += Number(isDeepStrictEqual({ ...here[0], seconds: 0 }, { ...there[0], seconds: 0 }));
      }
      rows.push([`\`${set}\``, `${native.toFixed(2)} s`, `${wasm.toFixed(2)} s`, (wasm / native).toFixed(2), `${same} of ${SAMPLE}`]);
    }
    return rows;
  });

/** @param {string} data */
export async function batch(data) {
  const instances = SETS.flatMap((set) => sample(data, set, SAMPLE));
  const [one, two] = ["1", "2"].map((threads) => {
    const start = performance.now();
    natively(instances, "--threads", threads);
    return (performance.now() - start) / 1000;
  });
  return [[`${one.toFixed(1)} s`, `${two.toFixed(1)} s`, (one / two).toFixed(2)]];
}
