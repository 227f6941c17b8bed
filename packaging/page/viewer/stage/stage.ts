import { type Child, counted, fill, html, prefersStillness } from '../dom.js';
import type { Scene, ShownFinding, Take } from '../format.js';
import { Poser } from '../model/poser.js';
import { decodeImages, type Transcoder } from './images.js';
import { Timeline } from './timeline.js';
import { Toolbar } from './toolbar.js';
import { View } from './view.js';

const NO_WEBGL =
  'This browser gives the page no WebGL, so only the skeleton is drawn. To see the character, turn on hardware ' +
  "acceleration in the browser's settings, or use another browser.";

/** The stage is the view with its controls, and says beneath it what it cannot show. */
export class Stage {
  /** Whoever owns the stage may put controls of its own here. */
  readonly corner = html('div', { class: 'corner' });
  readonly element: HTMLElement;
  onFrame: (poser: Poser, take: Take | undefined, frame: number) => void = () => undefined;
  readonly #view: View = new View((node) => this.#toolbar.toggleWeightsOf(node));
  readonly #toolbar: Toolbar = new Toolbar(this.#view);
  readonly #timeline = new Timeline((take, frame) => this.#pose(take, frame));
  readonly #message = html('div', { class: 'stage-message' });
  readonly #grid = html('span');
  readonly #leftOut = html('div');
  readonly #aboutTake = html('p');
  readonly #aboutChoice = html('p');
  #poser: Poser | undefined;
  /** Decoding images takes a while, in which another scene may be asked for. */
  #latest: Scene | undefined;

  constructor(private readonly transcode?: Transcoder) {
    const footer = html('div', { class: 'view-footer' }, this.#toolbar.legend, this.#grid, this.#toolbar.reset);
    const notes = [this.#aboutChoice, this.#aboutTake, this.#leftOut];
    this.element = html(
      'section',
      { class: 'stage', 'aria-label': 'Picture' },
      this.#toolbar.element,
      html('div', { class: 'view-frame' }, this.#view.element, this.corner, footer, this.#message),
      html('div', { class: 'stage-notes', role: 'status' }, notes),
      this.#timeline.element,
    );
    this.clear('');
  }

  clear(message: Child): void {
    this.#latest = this.#poser = undefined;
    this.element.ariaBusy = 'false';
    this.#view.clear();
    this.#toolbar.clear();
    this.#timeline.list([]);
    for (const each of [this.#grid, this.#leftOut, this.#aboutTake, this.#aboutChoice]) fill(each);
    fill(this.#message, message);
  }

  /** Another version of the same asset `keeps` the camera and the instant. Says whether the scene is now on show. */
  async show(scene: Scene, keeps: boolean): Promise<boolean> {
    const { rig, model, data } = scene;
    if (!rig || !model) {
      this.clear(scene.leftOut.map((text) => html('p', {}, text)));
      return false;
    }
    this.#latest = scene;
    this.element.ariaBusy = 'true';
    const images = this.#view.hasWebGl ? await decodeImages(model, data, this.transcode) : [];
    if (this.#latest !== scene) {
      for (const image of images) image?.close();
      return false;
    }
    this.element.ariaBusy = 'false';
    const { take: oldTake, time, isPlaying } = this.#timeline;
    const isKept = keeps && this.#poser !== undefined;
    // A bake has no use for the stored pose, and that of a BVH file may lie anywhere.
    const takes = model.takes.length > 0 && (model.driven ?? rig.bvh) ? model.takes : [undefined, ...model.takes];
    const isSame = (take: Take | undefined) => take?.name === oldTake?.name && take?.animation === oldTake?.animation;
    const isOnlyMotion = rig.nodes.every(({ mesh }) => !mesh);
    const first = isKept && takes.some(isSame) ? takes.find(isSame) : isOnlyMotion ? model.takes[0] : takes[0];

    this.#poser = new Poser(rig, model, data);
    this.#poser.pose(first, isKept ? Math.max(first?.times.indexOf(time) ?? 0, 0) : 0);
    const oldSize = this.#view.size;
    const cell = this.#view.show(this.#poser, images);
    this.#grid.textContent = this.#view.hasWebGl ? `Grid: ${cell}` : '';
    this.#toolbar.show(this.#poser, isKept);
    this.#timeline.list(takes, rig);
    this.#timeline.goTo(first, isKept ? time : 0);
    // A new export in other units would be out of sight.
    if (!isKept || Math.abs(Math.log10(this.#view.size / oldSize)) > 0.5) this.#view.frameAll();
    this.#timeline.setPlaying(isKept && isPlaying);
    fill(this.#message);
    fill(this.#aboutChoice);
    const notes = [...(this.#view.hasWebGl ? undecoded(scene, images) : [NO_WEBGL]), ...scene.leftOut];
    fill(
      this.#leftOut,
      notes.map((text) => html('p', {}, text)),
    );
    return true;
  }

  play(): void {
    this.#timeline.setPlaying(!prefersStillness());
  }

  /** `index` is the finding's place in its sheet. The camera and the timeline stay as they are unless it `goesThere`. */
  markFinding(finding: ShownFinding, index: number, goesThere: boolean): void {
    if (!this.#poser) return;
    const { marks, takes } = this.#poser.model;
    const indexAfter = (start: RegExp) => start.exec(finding.pointer ?? '')?.map(Number)[1];
    const animation = finding.animation ?? indexAfter(/^\/animations\/(\d+)/);
    const take = animation === undefined ? undefined : takes.find((each) => each.animation === animation);
    if (take && goesThere) {
      this.#timeline.setPlaying(false);
      this.#timeline.goTo(take, finding.time ?? 0);
    }
    const own = marks.filter((mark) => mark.finding === index);
    const primitive = indexAfter(/^\/meshes\/\d+\/primitives\/(\d+)/);
    const box = this.#view.choose({ nodes: finding.nodes ?? [], marks: own, primitive });
    if (goesThere) this.#view.goTo(box);
    const notes = [
      !take && animation !== undefined && 'The clip of this finding is not among those that can be played here.',
      own.length > 0 && 'The pink dots are the vertices of the finding, or a sample of them.',
      this.#view.hasTint && 'The part that the finding is about is tinted orange.',
      own.length > 0 && !take && takes.length > 0 && 'Press Play to see how they move.',
      !take && box.isEmpty() && 'This finding is about the file, and has no place on the character.',
    ];
    this.#aboutChoice.textContent = notes.filter(Boolean).join(' ');
  }

  /** With no nodes, this takes all marks away. */
  markNodes(nodes: number[]): void {
    this.#view.goTo(this.#view.choose({ nodes, marks: [] }));
    fill(this.#aboutChoice);
  }

  playClip(animation: number): void {
    const take = this.#poser?.model.takes.find((each) => each.animation === animation);
    if (!take) return;
    this.#timeline.goTo(take, 0);
    this.#timeline.setPlaying(take.times.length > 1);
  }

  #pose(take: Take | undefined, frame: number): void {
    if (!this.#poser) return;
    this.#view.pose(take, frame);
    const note = take?.unshown
      ? `The view does not play ${counted(take.unshown, 'channel')} of this clip, for morph targets or materials.`
      : '';
    // A screen reader would read the note again whenever it is set.
    if (this.#aboutTake.textContent !== note) this.#aboutTake.textContent = note;
    this.onFrame(this.#poser, take, frame);
  }
}

function undecoded(scene: Scene, images: (ImageBitmap | undefined)[]): string[] {
  const count = scene.model?.images.filter((_, index) => !images[index]).length ?? 0;
  return count > 0 ? [`The browser could not decode ${counted(count, 'texture')}, so plain colour stands in.`] : [];
}
