// The state in the fragment of a URL: `#v1.` and then its JSON, deflated, in Base64 for URLs.
// Browsers send no fragment to a server, so a shared link shows the files only to whoever opens it.

import { type State, stateFrom } from "./state.js";

const PREFIX = "#v1.";

/** A short link could otherwise inflate to more than the page can hold. */
const MAX_BYTES = 8 * 1024 * 1024;

export async function fragmentOf(state: State): Promise<string> {
  const deflated = new Blob([JSON.stringify(state)]).stream().pipeThrough(new CompressionStream("deflate-raw"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function limited(): TransformStream<Uint8Array, Uint8Array> {
  let total = 0;
  return new TransformStream({
    transform(chunk, next): void {
      total += chunk.length;
      if (total > MAX_BYTES) next.error(new RangeError("The state is too large."));
      else next.enqueue(chunk);
    },
  });
}

/** Undefined if the fragment is damaged, or is not one of ours. */
export async function stateIn(fragment: string): Promise<State | undefined> {
  if (!fragment.startsWith(PREFIX)) return undefined;
  try {
    const binary = atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate-raw"));
    return stateFrom(await new Response(inflated.pipeThrough(limited())).json());
  } catch {
    return undefined;
  }
}
