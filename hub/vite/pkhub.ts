import { resolve } from "node:path";
import { followLinks } from "./_follow_links.ts";
import { readLinks } from "./_read_links.ts";
import type { PkhubPlugin } from "./vite_types.ts";

/** Makes Vite's dev server show a linked package's edits, and the original after pkhub exits. */
export function pkhub(): PkhubPlugin {
  let root = "";
  let stamp = "";
  // A restart makes the new server before it closes the old, and the two may share this plugin.
  const stops: (() => void)[] = [];

  return {
    name: "pkhub",
    apply: "serve",

    config(config) {
      root = resolve(config.root ?? ".");
      const links = readLinks(root);
      stamp = links.stamp;
      return {
        // No package has this name. Vite pre-bundles again when its list of exclusions changes.
        optimizeDeps: { include: links.commonJs, exclude: [`pkhub-state-${stamp}`] },
        // Or a copy linked while Vite pre-bundles would stay cached under the original's URL.
        server: { headers: { "Cache-Control": "no-cache" } },
      };
    },

    configureServer(server) {
      const folder = root;
      stops.push(followLinks(server, stamp, () => readLinks(folder).stamp));
    },

    buildEnd() {
      stops.shift()?.();
    },
  };
}
