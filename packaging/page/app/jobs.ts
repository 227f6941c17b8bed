import { reasonOf } from '../../npm/src/api/error.js';
import { button, type Child, fill, html, sentence } from '../viewer/dom.js';
import { Refusal } from './core/queue.js';

export interface Job {
  signal: AbortSignal;
  /** Tells the user what is being done, and how much of it is done if that is known. */
  tell(text: string, done?: number): void;
}

interface Running {
  controller: AbortController;
  text: string;
  done?: number;
  started: number;
  onFailure: (notice: HTMLElement) => void;
  again: () => void;
}

/** Work that is over sooner than this would only make the bar flash. */
const QUIET_MILLISECONDS = 250;

function refusalText(thrown: unknown): Child {
  const MOST_CAUSES = 3;
  const causes = thrown instanceof Refusal ? thrown.causes.slice(0, MOST_CAUSES) : [];
  return [sentence(reasonOf(thrown)), causes.map((cause) => sentence(cause, 'faint'))];
}

/** Runs long work behind a progress bar, from which it can be cancelled. */
export class Jobs {
  readonly #text = html('span', { role: 'status' });
  readonly #clock = html('span', { class: 'faint' });
  readonly #bar = html('progress', { 'aria-label': 'Progress' });
  readonly #cancel = button('Cancel', () => this.#cancelAll());
  readonly element = html('div', { class: 'progress', hidden: true }, this.#text, this.#clock, this.#bar, this.#cancel);
  readonly #running = new Map<string, Running>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    addEventListener('keydown', ({ key }) => {
      if (key === 'Escape' && !this.element.hidden) this.#cancelAll();
    });
  }

  /**
   * Starts a job in place of any other of its kind. If it fails or is cancelled, `onFailure` gets a notice to show. A
   * job must not go on after its signal is aborted, which the calls of the core see to by rejecting.
   */
  run(kind: string, work: (job: Job) => Promise<void>, onFailure: (notice: HTMLElement) => void): void {
    this.stop(kind);
    const again = () => this.run(kind, work, onFailure);
    const running: Running = { controller: new AbortController(), text: '', started: Date.now(), onFailure, again };
    this.#running.set(kind, running);
    const { signal } = running.controller;
    const tell = (text: string, done?: number) => {
      Object.assign(running, { text, done });
      this.#show();
    };
    void work({ signal, tell })
      .catch((thrown: unknown) => {
        if (signal.aborted) return;
        this.#running.delete(kind);
        onFailure(html('div', { class: 'notice error', role: 'alert' }, refusalText(thrown)));
      })
      .finally(() => {
        if (this.#running.get(kind) === running) this.#running.delete(kind);
        this.#show();
      });
  }

  stop(...kinds: string[]): void {
    for (const kind of kinds) {
      this.#running.get(kind)?.controller.abort();
      this.#running.delete(kind);
    }
  }

  isRunning(kind: string): boolean {
    return this.#running.has(kind);
  }

  /** Stops a job if it is running, and has it show a button that starts it again. */
  cancel(kind: string): HTMLElement | undefined {
    const running = this.#running.get(kind);
    if (!running) return undefined;
    this.stop(kind);
    const retry = button('Start again', () => {
      notice.remove();
      running.again();
    });
    const notice = html('div', { class: 'notice cancelled' }, 'This was cancelled.', retry);
    running.onFailure(notice);
    return retry;
  }

  #cancelAll(): void {
    // The latest goes first, so that the worker is not started again only to be ended.
    const retries = [...this.#running.keys()].reverse().map((kind) => this.cancel(kind));
    if (this.element.contains(document.activeElement)) retries.at(-1)?.focus();
    this.#show();
  }

  #show(): void {
    clearTimeout(this.#timer);
    const jobs = [...this.#running.values()];
    const latest = jobs.at(-1);
    const elapsed = Date.now() - Math.min(...jobs.map(({ started }) => started));
    this.element.hidden = !latest || elapsed < QUIET_MILLISECONDS;
    document.body.ariaBusy = String(latest !== undefined);
    if (!latest) return;
    if (this.#text.textContent !== latest.text) fill(this.#text, latest.text);
    this.#clock.textContent = elapsed >= 2000 ? `${(elapsed / 1000).toFixed(0)} s` : '';
    if (latest.done === undefined) this.#bar.removeAttribute('value');
    else this.#bar.value = latest.done;
    this.#timer = setTimeout(() => this.#show(), QUIET_MILLISECONDS);
  }
}
