import { fromBase64 } from '../../viewer/base64.js';

/** Gives the text of one of the files that assemble.ts has packed into the page. */
export const packedText = (name: string): string =>
  document.querySelector(`script[data-file="${name}"]`)?.textContent ?? '';

export function unpack(text: string): Promise<ArrayBuffer> {
  const stream = new Blob([fromBase64(text)]).stream().pipeThrough(new DecompressionStream('gzip'));
  return new Response(stream).arrayBuffer();
}
