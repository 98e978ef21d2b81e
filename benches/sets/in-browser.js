#!/usr/bin/env node
// Stands in for `estiva solve BATCH`, so that the scorer can judge the browser's answers.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { withWorker } from "../page/worker.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { "time-limit": { type: "string" }, algorithm: { type: "string" }, threads: { type: "string" }, json: { type: "boolean" } },
});
const options = { algorithm: values.algorithm, time_limit: Number(values["time-limit"]) };
await withWorker(async (solve) => {
  for (const line of readFileSync(positionals[1], "utf8").split("\n").filter(Boolean)) console.log(await solve(line, options));
});
