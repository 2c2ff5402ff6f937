import { app } from "./app.js";

const [hostname, port] = Deno.args;
Deno.serve({ hostname, port: Number(port) }, app);
