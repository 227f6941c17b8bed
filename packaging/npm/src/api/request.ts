import { loadModule } from '#runtime';
import { Instance, joined, textOf } from '../module/instance.js';
import { workerCalls } from '../module/workers.js';
import { reasonOf, RigcheckError } from './error.js';
import { toJson } from './files.js';
import type { Finding } from './results.js';

/** api/call.hpp describes these members. */
export interface Request {
  operation: 'validate' | 'inspect' | 'bake' | 'fix' | 'diff' | 'sheet' | 'scene' | 'preview';
  reader?: 'artist';
  files: string[];
  assets: string[];
  options: object;
  fetched?: Record<string, number | string>;
}

export interface Reply {
  json: unknown;
  asset: Uint8Array<ArrayBuffer>;
  frames: unknown;
}

interface Refusal {
  error?: { code: string; message: string; findings: Finding[]; details: string[] };
}

/** A memory never shrinks, so an instance that has grown past this is dropped to give it back. */
const MOST_BYTES_KEPT = 256 * 2 ** 20;

let loading: Promise<WebAssembly.Module> | undefined;
let idle: Instance | undefined;

/** This is a `WebAssembly.Module`. The types of Node.js have no name for that. */
type CompiledModule = object;

/**
 * Gives the package its WebAssembly module, or the bytes of that. Call it first if a bundler has moved the code away
 * from `gltf-rigcheck.wasm`, or if the page may make no request.
 */
export async function useModule(source: Uint8Array | ArrayBuffer | CompiledModule): Promise<void> {
  const compiling =
    source instanceof WebAssembly.Module ? Promise.resolve(source) : WebAssembly.compile(source as BufferSource);
  loading = compiling.then(requireOurs);
  await loaded();
}

function requireOurs(module: WebAssembly.Module): WebAssembly.Module {
  if (WebAssembly.Module.exports(module).some(({ name }) => name === 'run_request')) return module;
  throw new Error('it is some other module');
}

async function loaded(): Promise<WebAssembly.Module> {
  try {
    return await (loading ??= loadModule().then(requireOurs));
  } catch (thrown) {
    loading = undefined;
    throw new RigcheckError(
      'MODULE_UNAVAILABLE',
      `cannot load gltf-rigcheck.wasm: ${reasonOf(thrown)}; hand it to useModule`,
    );
  }
}

function exchange(module: WebAssembly.Module, request: string, contents: Uint8Array[]): Reply {
  const instance = idle?.module === module ? idle : new Instance(module, workerCalls);
  // An instance serves again only after a call has ended well, so no file can spoil the next call.
  idle = undefined;
  const { status, results } = instance.run('run_request', [request, ...contents]);
  const [json, asset, frames, reason] = results;
  if (status === 1) throw new RigcheckError('OUT_OF_MEMORY', textOf(reason));
  if (status !== 0) throw new Error(textOf(reason));
  if (instance.memoryBytes <= MOST_BYTES_KEPT) idle = instance;

  const parsed: unknown = JSON.parse(textOf(json));
  const { error } = parsed as Refusal;
  if (error) throw new RigcheckError(error.code, error.message, error.findings, error.details);
  return { json: parsed, asset: joined(asset), frames: frames && parseFrames(frames) };
}

function parseFrames(pieces: Uint8Array[]): unknown {
  try {
    return JSON.parse(textOf(pieces));
  } catch {
    throw new RigcheckError('TOO_MANY_FRAMES', 'the frames are too long for JavaScript; lower fps or give a time');
  }
}

export async function send(request: Request, contents: Uint8Array[]): Promise<Reply> {
  const module = await loaded();
  try {
    return exchange(module, toJson(request), contents);
  } catch (thrown) {
    if (thrown instanceof RigcheckError) throw thrown;
    throw new RigcheckError('INTERNAL', `internal fault: ${reasonOf(thrown)}`);
  }
}
