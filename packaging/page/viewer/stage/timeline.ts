import type { Overview } from '../../../npm/src/api/results.js';
import { button, fill, html } from '../dom.js';
import type { Take } from '../format.js';
import { clipName, seconds } from '../names.js';

/** Chooses a take and one of its frames, and plays it in real time. */
export class Timeline {
  readonly element: HTMLElement;
  readonly #menu = html('select', { 'aria-label': 'Clip', change: () => this.#chooseFromMenu() });
  readonly #slider = html('input', { type: 'range', min: 0, 'aria-label': 'Time', input: () => this.#scrub() });
  readonly #button = button('Play', () => this.setPlaying(!this.isPlaying));
  readonly #clock = html('span', { class: 'clock' });
  /** The stored pose is no take. */
  #takes: (Take | undefined)[] = [];
  #request: number | undefined;

  constructor(private readonly onFrame: (take: Take | undefined, frame: number) => void) {
    this.element = html('div', { class: 'timeline' }, this.#button, this.#menu, this.#slider, this.#clock);
  }

  get take(): Take | undefined {
    return this.#takes[this.#menu.selectedIndex];
  }

  get time(): number {
    return this.take?.times[this.#slider.valueAsNumber] ?? 0;
  }

  get isPlaying(): boolean {
    return this.#request !== undefined;
  }

  list(takes: (Take | undefined)[], rig?: Overview): void {
    this.setPlaying(false);
    this.#takes = takes;
    const nameOf = (take: Take) => (rig && take.name === '' ? clipName(rig, take.animation ?? 0) : take.name);
    fill(
      this.#menu,
      takes.map((take) => html('option', {}, take ? nameOf(take) : 'Rest pose')),
    );
    this.element.hidden = takes.length < 2 && !this.#firstMoving();
  }

  /** Goes to the frame that is nearest to a time, in seconds. */
  goTo(take: Take | undefined, time: number): void {
    const times = take?.times ?? [0];
    const distance = (frame: number) => Math.abs((times[frame] ?? Infinity) - time);
    const before = Math.max(
      times.findLastIndex((each) => each <= time),
      0,
    );
    this.#menu.selectedIndex = Math.max(this.#takes.indexOf(take), 0);
    this.#slider.max = String(times.length - 1);
    this.#slider.disabled = times.length === 1;
    this.#button.disabled = times.length === 1 && !this.#firstMoving();
    this.#slider.valueAsNumber = distance(before + 1) < distance(before) ? before + 1 : before;
    this.#show();
  }

  /** In a still pose, playing starts the first take that moves. */
  setPlaying(plays: boolean): void {
    if (this.#request !== undefined) cancelAnimationFrame(this.#request);
    this.#request = undefined;
    const take = (this.take?.times.length ?? 0) > 1 ? this.take : this.#firstMoving();
    this.#button.textContent = plays && take ? 'Pause' : 'Play';
    if (!plays || !take) return;
    const start = performance.now() / 1000 - this.time;
    const tick = () => {
      this.#request = requestAnimationFrame(tick);
      this.goTo(take, (performance.now() / 1000 - start) % (take.times.at(-1) ?? 1));
    };
    tick();
  }

  #firstMoving(): Take | undefined {
    return this.#takes.find((take) => take && take.times.length > 1);
  }

  #chooseFromMenu(): void {
    const plays = this.isPlaying && (this.take?.times.length ?? 0) > 1;
    this.goTo(this.take, 0);
    this.setPlaying(plays);
  }

  #scrub(): void {
    this.setPlaying(false);
    this.#show();
  }

  #show(): void {
    this.#clock.textContent = this.take ? seconds(this.time) : '';
    this.#slider.ariaValueText = seconds(this.time);
    this.onFrame(this.take, this.#slider.valueAsNumber);
  }
}
