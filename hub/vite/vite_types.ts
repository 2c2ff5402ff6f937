/** What the plugin uses of Vite's dev server. */
export interface ViteServer {
  /** Its resolved config. */
  config: { logger: { info(message: string): void; error(message: string): void } };
  /** Null in middleware mode. */
  httpServer: { once(event: "listening", listener: () => void): unknown } | null;
  /** Reads the config again and starts afresh. Open pages reload. */
  restart(): Promise<void>;
}

/** What the plugin adds to Vite's config. */
export interface PkhubViteConfig {
  /** What to pre-bundle. */
  optimizeDeps: { include: string[]; exclude: string[] };
  /** How to serve it. */
  server: { headers: Record<string, string> };
}

/** An entry for `plugins` in a Vite config. */
export interface PkhubPlugin {
  /** Its name in Vite's messages. */
  name: string;
  /** It takes no part in a build. */
  apply: "serve";
  /** Ties the pre-bundled dependencies to what is linked now. */
  config(config: { root?: string }): PkhubViteConfig;
  /** Starts following the links. */
  configureServer(server: ViteServer): void;
  /** Stops following them. */
  buildEnd(): void;
}
