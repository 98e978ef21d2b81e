// Serves the build that scripts/test made under /estiva/ only, as a static host would.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

const dist = fileURLToPath(new URL("../../target/site", import.meta.url));
const serve = sirv(dist, { dev: true });

const server = createServer((request, response) => {
  if (!request.url.startsWith("/estiva/")) return response.writeHead(404).end();
  request.url = request.url.slice("/estiva".length);
  // A cookie stands in for publishing a new build.
  if (request.url === "/offline.js" && request.headers.cookie === "build=next") {
    const script = readFileSync(`${dist}/offline.js`, "utf8").replace('BUILD = "', 'BUILD = "next');
    return response.writeHead(200, { "content-type": "text/javascript" }).end(script);
  }
  serve(request, response);
});
server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}/estiva/`));
