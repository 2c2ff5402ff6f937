/// <reference lib="deno.unstable" />

/** Bundles the page's script in memory. */
export async function bundlePage(): Promise<string> {
  const { outputFiles, errors } = await Deno.bundle({
    entrypoints: [new URL("../page/start.tsx", import.meta.url).href],
    platform: "browser",
    write: false,
  });
  if (errors.length > 0 || !outputFiles?.length) {
    throw new Error(`Cannot bundle the page: ${errors.map((error) => error.text).join("; ")}`);
  }
  return outputFiles[0].text();
}
