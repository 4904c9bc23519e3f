#!/usr/bin/env node
// `lcdlab-playground [--port N]`: serves the packed site on loopback.
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import sirv from "sirv";

const [flag, value, ...rest] = process.argv.slice(2);
const port = flag === undefined ? 8080 : Number(value);
if ((flag && flag !== "--port") || rest.length > 0 || !Number.isInteger(port) || port < 0 || port > 65535) {
  console.error("usage: lcdlab-playground [--port N]");
  process.exit(2);
}

// So that a page on another port can use embed/.
const setHeaders = (response: ServerResponse): void => void response.setHeader("Access-Control-Allow-Origin", "*");
const server = createServer(sirv(join(import.meta.dirname, "site"), { etag: true, setHeaders }));
server.on("listening", () =>
  console.log(`The playground is at http://127.0.0.1:${(server.address() as AddressInfo).port}/ (Ctrl+C stops it)`),
);
server.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EADDRINUSE" && flag === undefined) return void server.listen(0, "127.0.0.1");
  console.error(`Cannot serve on port ${port}: ${error.message}`);
  process.exit(1);
});
server.listen(port, "127.0.0.1");
