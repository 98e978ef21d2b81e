// The benchmark command, started by scripts/bench: node benches/run.js DATA [PATTERN]
import { measureSets } from "./sets/tables.js";

const [data, pattern = ""] = process.argv.slice(2);
process.exitCode = measureSets(data, new RegExp(pattern)) ? 0 : 1;
