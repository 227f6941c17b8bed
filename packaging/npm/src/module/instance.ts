// module/ is the host of the WebAssembly module. src/platform/wasm/host.hpp declares the calls between the two.

const PAGE = 65536;
/** The module's stack and constants fit in this. */
export const FIRST_BYTES = 16 * 2 ** 20;
/** The last page is left out, so that the end of the memory still has a 32-bit address. */
const MOST_BYTES = 2 ** 32 - PAGE;
/** WASI's number for a call that does not exist. The C library has a few such calls, on paths that we never take. */
const NOT_SUPPORTED = 52;

/** These are called by the module. Addresses and sizes reach them as numbers. */
export type HostCalls = Record<string, (...values: number[]) => unknown>;

/** The module has ended itself, as a process does. */
export class Exit extends Error {
  constructor(readonly status: number) {
    super(`the module has ended with status ${String(status)}`);
  }
}

const encoder = new TextEncoder();

/** An Instance is one copy of the module, with a memory of its own. After a call has thrown, it must not be used. */
export class Instance {
  readonly #memory: WebAssembly.Memory;
  readonly #exports: WebAssembly.Exports;
  readonly #mostBytes: number;
  /** The queue is kept with the place of its head, since a folder may have very many entries. */
  #parcels: Uint8Array[] = [];
  #taken = 0;
  #results: Uint8Array[][] = [];

  constructor(
    readonly module: WebAssembly.Module,
    makeCalls: (instance: Instance) => HostCalls = () => ({}),
    mostBytes = MOST_BYTES,
  ) {
    this.#mostBytes = Math.min(mostBytes, MOST_BYTES);
    this.#memory = new WebAssembly.Memory({ initial: FIRST_BYTES / PAGE, maximum: Math.ceil(this.#mostBytes / PAGE) });
    const calls = { ...this.#ownCalls(), ...makeCalls(this) };
    const imports: WebAssembly.Imports = { env: { memory: this.#memory } };
    for (const { module: space, name, kind } of WebAssembly.Module.imports(module)) {
      if (kind !== 'function') continue;
      const call = calls[name] ?? (() => (space === 'host' ? -1 : NOT_SUPPORTED));
      (imports[space] ??= {})[name] = (...values: (number | bigint)[]) => call(...values.map(Number));
    }
    this.#exports = new WebAssembly.Instance(module, imports).exports;
    this.run('_initialize', []);
  }

  get memoryBytes(): number {
    return this.#memory.buffer.byteLength;
  }

  /** Calls an export with the parcels waiting. Each of the results is in the pieces in which it was given. */
  run(
    name: string,
    parcels: (Uint8Array | string)[],
    ...values: bigint[]
  ): { status: number; results: Uint8Array[][] } {
    for (const parcel of parcels) this.queue(parcel);
    try {
      const status = (this.#exports[name] as (...values: bigint[]) => number | undefined)(...values) ?? 0;
      return { status, results: this.#results };
    } finally {
      this.#parcels = [];
      this.#taken = 0;
      this.#results = [];
    }
  }

  queue(parcel: Uint8Array | string): void {
    this.#parcels.push(typeof parcel === 'string' ? encoder.encode(parcel) : parcel);
  }

  /** The view is valid only until the module runs again, since its memory may then grow. */
  view(address: number, size?: number): Uint8Array {
    return new Uint8Array(this.#memory.buffer, address, size);
  }

  /** Gives the bytes of a text that ends in a zero. */
  textAt(address: number): Uint8Array {
    const rest = this.view(address);
    return rest.subarray(0, rest.indexOf(0));
  }

  #ownCalls(): HostCalls {
    return {
      parcel_size: () => this.#parcels[this.#taken]?.length ?? -1,
      take_parcel: (room) => {
        this.view(room).set(this.#parcels[this.#taken++] ?? []);
        if (this.#taken >= this.#parcels.length) this.#taken = this.#parcels.length = 0;
      },
      give: (result, bytes, size) => (this.#results[result] ??= []).push(this.view(bytes, size).slice()),
      grow_memory: (size) => size <= this.#mostBytes && this.#grow(size),
      proc_exit: (status) => {
        throw new Exit(status);
      },
    };
  }

  /** Growing is slow, and a page costs nothing until it is used, so it first tries to take more than is asked for. */
  #grow(size: number): boolean {
    return [Math.min(Math.max(size + FIRST_BYTES, 2 * this.memoryBytes), this.#mostBytes), size].some((wanted) => {
      try {
        this.#memory.grow(Math.ceil((wanted - this.memoryBytes) / PAGE));
        return true;
      } catch {
        return false;
      }
    });
  }
}

export function joined(pieces: Uint8Array[] = []): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let filled = 0;
  for (const piece of pieces) {
    whole.set(piece, filled);
    filled += piece.length;
  }
  return whole;
}

export const textOf = (pieces?: Uint8Array[]): string => new TextDecoder().decode(joined(pieces));
