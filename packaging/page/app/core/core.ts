import type { Baked, Fixed, Repair } from '../../../npm/src/api/results.js';
import type { Scene, SceneDescription, Sheet } from '../../viewer/format.js';
import type { Call, Source } from './protocol.js';
import { WorkerQueue } from './queue.js';

/** These facts tell what a file is good for. */
export interface Contents {
  hasMesh: boolean;
  isCharacter: boolean;
  clips: number;
  springs: number;
  seats: { node: number; name: string }[];
}

export interface Checked {
  sheet: Sheet;
  /** The asset's URIs lead to these paths, which gave no data. */
  missing: string[];
  contents: Contents;
}

/** Says what to play on a character. The members are those of the options of `bake`. */
export interface Playing {
  files: { motion?: Source; sit?: Source };
  options: { plantFeet?: boolean; springs?: boolean; seat?: number; sitArms?: boolean; thickness?: { mesh: boolean } };
}

export type Container = 'glb' | undefined;

/** These are the operations of api/, as the page uses them. Each rejects with a Refusal, or with its signal's reason. */
export class Core {
  readonly #queue = new WorkerQueue();

  check(asset: Source, targets: readonly string[], signal: AbortSignal): Promise<Checked> {
    return this.#call({ operation: 'sheet', asset, options: { targets } }, signal);
  }

  /** The scene holds the instants and the vertices of the findings that `check` gives for the same targets. */
  scene(asset: Source, targets: readonly string[], signal: AbortSignal): Promise<Scene> {
    return this.#scene({ operation: 'scene', asset, options: { targets } }, signal);
  }

  preview(asset: Source, playing: Playing, signal: AbortSignal): Promise<Scene> {
    return this.#scene({ operation: 'preview', asset, ...playing }, signal);
  }

  bake(asset: Source, { files, options }: Playing, signal: AbortSignal): Promise<Baked> {
    return this.#call({ operation: 'bake', asset, files, options: { ...options, container: 'glb' } }, signal);
  }

  /** Makes the safe repairs, and all of the unsafe ones or those that are listed. */
  async fix(asset: Source, unsafe: true | Repair[], container: Container, signal: AbortSignal): Promise<Fixed> {
    const options = { unsafe, container };
    type Reply = Pick<Fixed, 'bytes' | 'warnings'> & { report: Omit<Fixed, 'bytes' | 'warnings'> };
    const { report, bytes, warnings } = await this.#call<Reply>({ operation: 'fix', asset, options }, signal);
    return { ...report, bytes, warnings };
  }

  async transcode(ktx2: Blob): Promise<ImageData> {
    const { json: width, bytes } = await this.#queue.ask({ ktx2 });
    return new ImageData(new Uint8ClampedArray(bytes.buffer), width as number);
  }

  async #call<Reply>(call: Call, signal: AbortSignal): Promise<Reply> {
    const { json, bytes } = await this.#queue.ask({ call }, signal);
    return { ...(json as Reply), bytes };
  }

  async #scene(call: Call, signal: AbortSignal): Promise<Scene> {
    const { json, bytes } = await this.#queue.ask({ call }, signal);
    return { ...(json as SceneDescription), data: bytes.buffer };
  }
}
