import { packedText } from './packed.js';
import type { Answer, Message, Result } from './protocol.js';

/** The build puts the text of worker.ts here, bundled. */
declare const WORKER_SCRIPT: string;

/** The core would not do what it was asked. The causes are the messages of the findings that explain it. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly causes: string[] = [],
  ) {
    super(message);
  }
}

interface Waiting {
  message: Message;
  resolve: (result: Result) => void;
  reject: (reason: unknown) => void;
}

/** Hands the worker one message at a time. Aborting the one that it works on replaces the worker. */
export class WorkerQueue {
  readonly #address = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: 'text/javascript' }));
  readonly #waiting: Waiting[] = [];
  #worker: Worker | undefined = this.#start();

  ask(message: Message, signal?: AbortSignal): Promise<Result> {
    const settled = new AbortController();
    return new Promise<Result>((resolve, reject) => {
      signal?.throwIfAborted();
      const entry = { message, resolve, reject };
      signal?.addEventListener('abort', () => this.#withdraw(entry, signal.reason), { signal: settled.signal });
      if (this.#waiting.push(entry) === 1) this.#sendNext();
    }).finally(() => settled.abort());
  }

  #start(): Worker {
    const worker = new Worker(this.#address);
    worker.onmessage = ({ data }: MessageEvent<Answer>) => {
      const entry = this.#waiting.shift();
      if ('refusal' in data) entry?.reject(new Refusal(data.refusal.message, data.refusal.causes));
      else entry?.resolve(data);
      this.#sendNext();
    };
    worker.onerror = ({ message }) => {
      this.#stop();
      this.#withdraw(
        this.#waiting[0],
        new Refusal(`the checker stopped: ${message || 'the browser would not run it'}`),
      );
    };
    worker.postMessage({ modules: { core: packedText('core'), basis: packedText('basis') } } satisfies Message);
    return worker;
  }

  #stop(): void {
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  #sendNext(): void {
    const [next] = this.#waiting;
    if (next) (this.#worker ??= this.#start()).postMessage(next.message);
  }

  #withdraw(entry: Waiting | undefined, reason: unknown): void {
    const place = entry ? this.#waiting.indexOf(entry) : -1;
    if (place < 0) return;
    this.#waiting.splice(place, 1);
    entry?.reject(reason);
    if (place > 0) return;
    this.#stop();
    this.#sendNext();
  }
}
