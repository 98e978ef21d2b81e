// Serves dist/ under /estiva/ only, as a static host would.
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

const serve = sirv(fileURLToPath(new URL("../../dist", import.meta.url)), { dev: true });

const server = createServer((request, response) => {
  if (!request.url.startsWith("/estiva/")) return response.writeHead(404).end();
  request.url = request.url.slice("/estiva".length);
  serve(request, response);
});
server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}/estiva/`));
