import { Buffer } from "node:buffer";
import { dirname, resolve } from "node:path";
import { portableRelative } from "../system/_paths.ts";

const MAY_HAVE_INLINE_MAP = /\.([cm]?[jt]s|css)$/;
const INLINE_MAP =
  /(?<=[#@] sourceMappingURL=data:application\/json;(?:charset=[\w-]+;)?base64,)[\w+/=]+(?=\s*(?:\*\/)?\s*$)/;
const URL_SCHEME = /^[a-z][\w+.-]+:/i;

/** A file's bytes for its new place, with its source map still leading to the sources. */
export function relocate(bytes: Uint8Array, from: string, to: string): Uint8Array {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (from.endsWith(".map")) return relocateMap(buffer, from, to);
  const start = MAY_HAVE_INLINE_MAP.test(from)
    ? buffer.lastIndexOf("# sourceMappingURL=data:")
    : -1;
  if (start < 0) return bytes;
  const comment = buffer.toString("latin1", start)
    .replace(
      INLINE_MAP,
      (map) => relocateMap(Buffer.from(map, "base64"), from, to).toString("base64"),
    );
  return Buffer.concat([buffer.subarray(0, start), Buffer.from(comment, "latin1")]);
}

function relocateMap(bytes: Buffer, from: string, to: string): Buffer {
  let map;
  try {
    map = JSON.parse(bytes.toString());
  } catch {
    // Not every `.map` is a source map.
    return bytes;
  }
  const root = map?.sourceRoot ?? "";
  if (!Array.isArray(map?.sources) || typeof root !== "string" || URL_SCHEME.test(root)) {
    return bytes;
  }
  const sources = map.sources.map((source: unknown) =>
    typeof source === "string" && !URL_SCHEME.test(source)
      ? portableRelative(dirname(to), resolve(dirname(from), root, source))
      : source
  );
  return Buffer.from(JSON.stringify({ ...map, sourceRoot: undefined, sources }));
}
