import assert from "node:assert/strict";
import {
  HttpClient,
  httpClient,
  HttpFetchers,
  HttpRequestSigners,
  JwtProviders,
} from "../../http/mod.ts";
import { createScope, rootScope } from "../../scope/mod.ts";
import { json, reply, serve } from "./local_server.ts";

const clientWith = (params) => HttpClient.fromScope(createScope((reg) => reg.addParams(params)));

Deno.test("httpClient() is the root scope's one client", async () => {
  await using server = await serve(json("ok"));
  assert.equal(httpClient(), httpClient(rootScope));
  assert.equal(await httpClient().getAsync(server.url), "ok");
});

Deno.test("params define the aliases", () => {
  const http = clientWith({
    API_BASE_URL: "/v2",
    httpBaseUrlMap: '{"cdn":"/files"}',
    httpBaseUrlPrefix: "~",
  });
  assert.equal(http.applyBaseUrl("~api/cats"), "/v2/cats");
  assert.equal(http.applyBaseUrl("~cdn/tom.png"), "/files/tom.png");
  assert.equal(
    clientWith({ apiBaseUrl: "/a", httpBaseUrlMap: '{"api":"/b"}' }).applyBaseUrl("@api"),
    "/b",
  );
});

Deno.test("params set the retries and the logging", async () => {
  await using server = await serve(reply(503));
  const http = clientWith({
    httpMaxRetries: "1",
    httpRetryDelayMs: "0",
    httpLogRequests: "no",
    httpLogResponses: " Yes ",
  });
  const { info } = console;
  const lines = [];
  console.info = (line) => lines.push(line);
  await assert.rejects(http.getAsync(server.url), { status: 503 }).finally(() =>
    console.info = info
  );
  assert.deepEqual(lines, Array(2).fill(`GET ${server.url} -> 503`));
});

Deno.test("a bad param is named", async () => {
  await using server = await serve(json(1));
  for (const name of ["httpMaxRetries", "httpLogRequests", "httpBaseUrlMap"]) {
    const http = clientWith({ apiBaseUrl: server.url, [name]: "many" });
    await assert.rejects(http.getAsync("@api"), new RegExp(name));
  }
});

Deno.test("a client made during initialization sees params that arrive later", async () => {
  const scope = createScope((reg) =>
    reg.use({
      async init(scope) {
        assert.throws(() => httpClient(scope).applyBaseUrl("@api"), /Known aliases: none/);
        reg.addParams({ apiBaseUrl: await Promise.resolve("/late") });
      },
    })
  );
  await scope.getInitPromise();
  assert.equal(httpClient(scope).applyBaseUrl("@api"), "/late");
});

Deno.test("a scope's provider, signer and fetcher each see the request", async () => {
  await using server = await serve(json("from the network"));
  const http = httpClient(createScope((reg) => {
    reg.addProvider(JwtProviders, () => () => "token");
    reg.addProvider(HttpRequestSigners, () => ({
      canSign: ({ method }) => method === "POST",
      sign: (request) => void (request.headers.Signature = request.body),
    }));
    reg.addProvider(HttpFetchers, () => ({
      canFetch: ({ uri }) => uri.startsWith("memory:"),
      fetchAsync: ({ headers }) => Promise.resolve(Response.json(headers)),
    }));
  }));
  assert.deepEqual(await http.postAsync("memory:cats", [1]), {
    Authorization: "Bearer token",
    "Content-Type": "application/json",
    Signature: "[1]",
  });
  assert.equal(await http.getAsync(server.url), "from the network");
  assert.equal(server.requests[0].headers.signature, undefined);
});
