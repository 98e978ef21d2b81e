// The benchmark command, started by scripts/bench: node benches/run.js DATA [PATTERN]
import { readFileSync, writeFileSync } from "node:fs";
import { download } from "./page/download.js";
import { keystrokes } from "./page/keystrokes.js";
import { tasks } from "./page/tasks.js";
import { measureSets } from "./sets/tables.js";
import { batch, equalWork } from "./speed.js";

const DOC = "docs/benchmarks/page.md";
/** Each gives the rows of the table that follows a comment with its name. */
const TABLES = { "equal work": equalWork, batch, download, tasks: () => tasks(), keystrokes: () => keystrokes() };

const [data, pattern = ""] = process.argv.slice(2);
const wanted = new RegExp(pattern);
for (const [name, measure] of Object.entries(TABLES).filter(([name]) => wanted.test(name))) {
  const rows = (await measure(data)).map((cells) => `| ${cells.join(" | ")} |\n`).join("");
  console.log(rows);
  const table = new RegExp(`(<!-- ${name} -->\\n+\\|.*\\n\\|.*\\n)(\\|.*\\n)*`);
  writeFileSync(DOC, readFileSync(DOC, "utf8").replace(table, (_, head) => head + rows));
}
process.exitCode = measureSets(data, wanted) ? 0 : 1;
