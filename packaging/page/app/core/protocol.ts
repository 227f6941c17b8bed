// core/ runs the WebAssembly module in a worker, so that the page answers while it works and can stop it.
import type { Request } from '../../../npm/src/api/request.js';

/** A source is a file with the other files that its URIs lead to, by their paths from its folder. */
export interface Source {
  name: string;
  content: Blob;
  resources: Record<string, Blob>;
}

export interface Call {
  operation: Request['operation'];
  asset: Source;
  options: object;
  /** These options are files. One that is the asset itself is given as that. */
  files?: Record<string, Source | undefined>;
}

/** The first message gives the worker its modules, packed. Each later one gets an answer. */
export type Message = { modules: Record<'core' | 'basis', string> } | { call: Call } | { ktx2: Blob };

export interface Result {
  json: unknown;
  bytes: Uint8Array<ArrayBuffer>;
}

export type Answer = Result | { refusal: { message: string; causes: string[] } };
