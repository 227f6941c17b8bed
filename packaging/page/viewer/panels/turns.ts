import { counted, fill, html, svg } from '../dom.js';
import type { Take } from '../format.js';
import type { Poser } from '../model/poser.js';
import { nodeName, seconds } from '../names.js';
import { line } from '../stage/paths.js';

const [WIDTH, HEIGHT] = [1000, 100];
const MOST_PLOTS = 200;

/** Plots how far each node that a bake drives has turned from its rest pose, and marks where it flips. */
export class TurnPlots {
  readonly element = html('div');
  #take: Take | undefined;
  #updates: ((frame: number) => void)[] = [];

  constructor(private readonly chooseNodes: (nodes: number[], row: HTMLElement) => void) {}

  show(poser: Poser, take: Take | undefined, frame: number): void {
    if (take && take !== this.#take) this.#plot(poser, take);
    this.#take = take;
    for (const update of this.#updates) update(frame);
  }

  #plot(poser: Poser, take: Take): void {
    const flipsOf = (node: number) => take.flips.filter((flip) => flip.node === node);
    const driven = [...(poser.model.driven ?? [])].sort((one, other) => flipsOf(other).length - flipsOf(one).length);
    const nodes = driven.slice(0, MOST_PLOTS);
    const turns = poser.turns(take, nodes);
    const place = (time = 0) => (WIDTH * time) / Math.max(take.times.at(-1) ?? 0, 1e-9);
    const upright = (time?: number) => line({ x: place(time), y: 0 }, { x: place(time), y: HEIGHT });
    this.#updates = [];

    const plots = nodes.map((node, index) => {
      const angles = turns.map((frame) => frame[index] ?? 0);
      const peak = angles.reduce((most, angle) => Math.max(most, angle));
      const curve = angles.map((angle, frame) => ({
        x: place(take.times[frame]),
        y: 92 - (84 * angle) / Math.max(peak, 5),
      }));
      const flips = flipsOf(node).map(({ time }) => time);
      const [now, reading] = [svg('path', { class: 'now' }), html('span', { class: 'faint' })];
      this.#updates.push((frame) => {
        now.setAttribute('d', upright(take.times[frame]));
        const angle = `${(angles[frame] ?? 0).toFixed(1)}°`;
        reading.textContent = angles.length > 1 ? `${angle}, peak ${peak.toFixed(1)}°` : angle;
      });
      const warning =
        flips.length > 0 && html('span', { class: 'badge error' }, `flips at ${flips.map(seconds).join(', ')}`);
      const element: HTMLElement = html(
        'button',
        { type: 'button', class: 'row plot', click: () => this.chooseNodes([node], element) },
        html('span', {}, `${nodeName(poser.rig, node)} `, warning),
        reading,
        angles.length > 1 &&
          svg(
            'svg',
            { viewBox: [0, 0, WIDTH, HEIGHT].join(' '), preserveAspectRatio: 'none' },
            svg('path', { class: 'curve', d: line(...curve) }),
            flips.map((time) => svg('path', { class: 'flip', d: upright(time) })),
            now,
          ),
      );
      return element;
    });
    const unplotted = driven.length - nodes.length;
    fill(
      this.element,
      html('h2', {}, 'How far each driven bone turns'),
      plots,
      unplotted > 0 && html('p', { class: 'faint' }, `The list leaves out ${counted(unplotted, 'more node')}.`),
      driven.length === 0 && html('p', { class: 'faint' }, 'The bake drives no node.'),
    );
  }
}
