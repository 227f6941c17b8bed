// This is what "#runtime" means in Node.js. runtime-browser.ts has the same functions.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createContext, Script } from 'node:vm';

export function loadModule(): Promise<WebAssembly.Module> {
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
