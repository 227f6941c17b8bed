import { button, checkbox, fill, html } from '../dom.js';
import type { Poser } from '../model/poser.js';
import { nodeName } from '../names.js';
import type { Layer } from './overlay.js';
import type { View } from './view.js';

const LAYERS: [Layer, name: string, isThere: (poser: Poser) => boolean][] = [
  ['mesh', 'Mesh', ({ model }) => model.surfaces.length > 0],
  ['skeleton', 'Skeleton', () => true],
  ['constraints', 'Constraints', ({ rig }) => rig.constraints.length > 0],
  ['seats', 'Seats', ({ seats }) => seats.some((points) => points.length > 0)],
  ['sockets', 'Sockets', ({ sockets }) => sockets.length > 0],
  ['colliders', 'Spring colliders', ({ model }) => model.colliders.length > 0],
];

/** An avatar has dozens of colliders, and the nodes of a prop are no skeleton. Both would only hide the mesh. */
const isClutter = (layer: Layer, { rig }: Poser): boolean =>
  layer === 'colliders' || (layer === 'skeleton' && !rig.nodes.some(({ joint, bone }) => joint ?? bone));

/** Has a switch for each layer that the model has, and the choice of a joint whose weights to show. */
export class Toolbar {
  readonly element = html('div', { class: 'toolbar', role: 'group', 'aria-label': 'What the view shows' });
  readonly legend = html('span', { class: 'heat', hidden: true });
  readonly reset = button('Reset view', () => this.view.frameAll(), { class: 'chip' });
  readonly #weights = html('select', { 'aria-label': 'Show the weights of a joint', change: () => this.#showHeat() });
  /** The user's own choices last from one model to the next. */
  readonly #switched = new Map<Layer, boolean>();

  constructor(private readonly view: View) {}

  /** A new version of the same asset `keeps` the joint whose weights are shown. */
  show(poser: Poser, keeps: boolean): void {
    const hasMesh = poser.model.surfaces.length > 0 && this.view.hasWebGl;
    const switches = LAYERS.filter(([layer, , isThere]) => isThere(poser) && (hasMesh || layer !== 'mesh')).map(
      ([layer, name]) => {
        const set = (isOn: boolean) => {
          this.view.layers[isOn ? 'add' : 'delete'](layer);
          this.view.redraw();
        };
        const isOn = this.#switched.get(layer) ?? !(hasMesh && isClutter(layer, poser));
        set(isOn);
        const change = (now: boolean) => {
          this.#switched.set(layer, now);
          set(now);
        };
        return checkbox(name, isOn, change, { class: `check chip layer-${layer}` }).element;
      },
    );
    const skins = new Set(poser.model.surfaces.map(({ skin }) => poser.model.skins[skin ?? -1]));
    const weighted = new Set([...skins].flatMap((skin) => skin?.joints ?? []));
    const joints = poser.model.parentsFirst.filter((node) => weighted.has(node) && node < poser.rig.nodes.length);
    const kept = keeps ? this.#weights.value : '';
    fill(
      this.#weights,
      html('option', { value: '' }, 'Weights: off'),
      joints.map((node) => html('option', { value: node, selected: String(node) === kept }, nodeName(poser.rig, node))),
    );
    fill(this.element, switches, hasMesh && joints.length > 0 && this.#weights);
    this.reset.hidden = false;
    this.#showHeat();
  }

  clear(): void {
    fill(this.element);
    this.legend.hidden = this.reset.hidden = true;
  }

  /** Does nothing for a node that is no joint of a skin. If its weights are shown already, they are put away. */
  toggleWeightsOf(node: number): void {
    const value = String(node);
    if (![...this.#weights.options].some((option) => option.value === value)) return;
    this.#weights.value = this.#weights.value === value ? '' : value;
    this.#showHeat();
  }

  #showHeat(): void {
    const isOff = this.#weights.value === '';
    this.legend.hidden = isOff;
    fill(this.legend, `Weight of ${this.#weights.selectedOptions[0]?.text ?? ''}: 0`, html('i'), '1');
    this.view.showWeightsOf(isOff ? undefined : Number(this.#weights.value));
  }
}
