import { createServer } from "node:http";
import process from "node:process";
import { app } from "./app.js";

const [host, port] = process.argv.slice(2);

createServer(async (incoming, outgoing) => {
  const { method, headers, url } = incoming;
  const body = method === "POST" ? incoming : undefined;
  const response = await app(
    new Request(`http://${host}${url}`, { method, headers, body, duplex: "half" }),
  );
  outgoing.writeHead(response.status, Object.fromEntries(response.headers));
  outgoing.end(await response.text());
}).listen(Number(port), host);
