// This is what "#runtime" means in Node.js. runtime-browser.ts has the same functions.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { createContext, Script } from 'node:vm';

/**
 * V8 optimises a function after a few turns of a loop, and Node.js waits for that before it exits. For the rules, which
 * run once, this takes longer than checking an avatar does. These flags change when code is compiled, and nothing else.
 */
function compileOnlyWhatPays(): void {
  // A later V8 may lack these flags, and would print a complaint. Bun and Deno cannot set any.
  const { v8, bun, deno } = process.versions;
  if (parseInt(v8) > 13 || bun || deno || process.execArgv.some((flag) => flag.includes('wasm'))) return;
  setFlagsFromString('--wasm-lazy-compilation --wasm-tiering-budget=50000000');
}

export function loadModule(): Promise<WebAssembly.Module> {
  compileOnlyWhatPays();
  return Promise.resolve(new WebAssembly.Module(readFileSync(join(__dirname, 'gltf-rigcheck.wasm'))));
}

let context: { work?: () => unknown } | undefined;

/** Runs `work`, and throws if that takes too long. A script's timeout is the one way to stop code on this thread. */
export function withinSeconds<Result>(seconds: number, work: () => Result): Result {
  context ??= createContext({});
  context.work = work;
  try {
    return new Script('work()').runInContext(context, { timeout: Math.ceil(seconds * 1000) }) as Result;
  } finally {
    delete context.work;
  }
}
