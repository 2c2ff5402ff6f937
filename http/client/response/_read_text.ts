import { HttpError } from "../errors.ts";
import { transportError } from "../exchange/_transport.ts";
import type { BaseHttpRequest } from "../extensions.ts";
import type { HttpProgress } from "../options.ts";

/** Reads a body as text in `charset`, without its byte order mark. */
export function readText(
  response: Response,
  request: BaseHttpRequest,
  charset: string | undefined,
  maxBytes: number | undefined,
  onProgress: ((progress: HttpProgress) => void) | undefined,
): Promise<string> {
  const connectionBroke = (cause: unknown): never => {
    request.signal?.throwIfAborted();
    throw transportError(request, cause);
  };
  // Touching `response.body` costs several times as much as `text()`, which only knows UTF-8.
  const needsParts = charset || maxBytes !== undefined || onProgress;
  return needsParts && response.body
    ? readParts(response.body.getReader())
    : response.text().catch(connectionBroke);

  async function readParts(reader: ReadableStreamDefaultReader<Uint8Array>): Promise<string> {
    const { headers } = response;
    // The length of a compressed body says nothing of the bytes that come out of it.
    const length = headers.has("Content-Encoding") ? 0 : Number(headers.get("Content-Length"));
    const total = length || undefined;
    const decoder = createDecoder(charset);
    const cancel = () => reader.cancel().catch(() => {});
    // Any failure of the try aborts its signal, so this also covers the throws below.
    request.signal?.addEventListener("abort", cancel);

    let text = "";
    let loaded = 0;
    while (true) {
      const { done, value } = await reader.read().catch(connectionBroke);
      if (done) return text + decoder.decode();
      loaded += value.length;
      if (loaded > (maxBytes ?? Infinity)) {
        const problem = `over ${maxBytes} bytes. Raise maxResponseBytes to read them`;
        throw new HttpError(request, response, undefined, problem);
      }
      text += decoder.decode(value, { stream: true });
      onProgress?.({ loaded, total });
    }
  }
}

function createDecoder(charset: string | undefined): TextDecoder {
  try {
    return new TextDecoder(charset);
  } catch {
    // Browsers, too, fall back when a server names a charset that does not exist.
    return new TextDecoder();
  }
}
