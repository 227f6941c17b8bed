// This is what "#runtime" means outside Node.js. runtime-node.ts has the same functions.

export async function loadModule(): Promise<WebAssembly.Module> {
  const address = new URL('gltf-rigcheck.wasm', import.meta.url);
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address.href} gives status ${String(response.status)}`);
  // Compiling as it streams in would fail on a server that does not know the type of a .wasm file.
  return WebAssembly.compile(await response.arrayBuffer());
}

/** A browser cannot stop code on the same thread, so there is no limit here. */
export function withinSeconds<Result>(_seconds: number, work: () => Result): Result {
  return work();
}
