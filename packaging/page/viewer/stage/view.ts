// stage/ is the picture of the character: three.js draws the surfaces and the floor, and the rig lies over them.
import { Box3, Scene, Vector3, WebGLRenderer } from 'three';
import { html } from '../dom.js';
import type { Placed, Surface, Take } from '../format.js';
import { clearView, frontView, wholeBox } from '../model/framing.js';
import type { Poser } from '../model/poser.js';
import { type Skeleton, skeletonOf } from '../model/skeleton.js';
import { boxAround, placeVertices, samplePoints } from '../model/vertices.js';
import { Floor } from './floor.js';
import { Meshes } from './meshes.js';
import { Orbit } from './orbit.js';
import { type Layer, Overlay } from './overlay.js';

/** A choice is what a finding or a row of the rig points at. */
export interface Choice {
  nodes: number[];
  marks: Placed[];
  /** Of the nodes' meshes, only the primitive in this place is meant. */
  primitive?: number;
}

interface Subject {
  poser: Poser;
  skeleton: Skeleton;
  meshes: Meshes;
  /** The model measures this many metres. */
  size: number;
  /** The camera has followed the skeleton's anchor to here. */
  followed: Vector3;
}

const NO_CHOICE: Choice = { nodes: [], marks: [] };

function startRenderer(canvas: HTMLCanvasElement): WebGLRenderer | undefined {
  const context = canvas.getContext('webgl2', { antialias: true, alpha: true });
  return context ? new WebGLRenderer({ canvas, context, alpha: true }) : undefined;
}

/** Shows one model in one pose, and draws again only when something has changed. */
export class View {
  readonly element: HTMLElement;
  readonly layers = new Set<Layer>();
  readonly #renderer: WebGLRenderer | undefined;
  readonly #scene = new Scene();
  readonly #floor = new Floor();
  readonly #orbit: Orbit;
  readonly #overlay: Overlay;
  #subject: Subject | undefined;
  #choice = NO_CHOICE;
  #chosenJoints: number[] = [];
  #tinted: Surface[] = [];
  #isWaitingToDraw = false;

  constructor(onJointClick: (node: number) => void) {
    const canvas = html('canvas');
    const label =
      'The character. Arrow keys turn the view, Shift and arrows move it, plus and minus zoom, Home resets.';
    this.element = html('div', { class: 'view', tabindex: 0, role: 'application', 'aria-label': label }, canvas);
    this.#renderer = startRenderer(canvas);
    this.#orbit = new Orbit(this.element, () => this.redraw());
    this.#overlay = new Overlay(this.#orbit);
    this.element.append(this.#overlay.element);
    this.#scene.add(this.#floor.lines);
    new ResizeObserver(() => this.redraw()).observe(this.element);
    canvas.addEventListener('webglcontextrestored', () => this.redraw());
    this.element.addEventListener('keydown', ({ key }) => {
      if (key === 'Home') this.frameAll();
    });
    let pressed = { offsetX: 0, offsetY: 0 };
    this.element.addEventListener('pointerdown', ({ offsetX, offsetY }) => (pressed = { offsetX, offsetY }));
    this.element.addEventListener('click', ({ offsetX, offsetY }) => {
      const node = this.#overlay.jointAt(offsetX, offsetY);
      if (node !== undefined && Math.hypot(offsetX - pressed.offsetX, offsetY - pressed.offsetY) < 4)
        onJointClick(node);
    });
  }

  get hasWebGl(): boolean {
    return this.#renderer !== undefined;
  }

  /** The model on show measures this many metres. */
  get size(): number {
    return this.#subject?.size ?? 0;
  }

  get hasTint(): boolean {
    return this.hasWebGl && this.#tinted.length > 0;
  }

  clear(): void {
    this.#subject?.meshes.group.removeFromParent();
    this.#subject?.meshes.dispose();
    this.#subject = undefined;
    this.choose(undefined);
  }

  /** Shows a model as its poser stands, and gives the size of the floor's cells in words. */
  show(poser: Poser, images: (ImageBitmap | undefined)[]): string {
    this.clear();
    const skeleton = skeletonOf(poser.rig, poser.model.parentsFirst);
    const size = Math.max(...wholeBox(poser, skeleton).getSize(new Vector3()));
    this.#subject = { poser, skeleton, meshes: new Meshes(poser, images), size, followed: new Vector3() };
    this.#subject.followed = this.#anchor();
    this.#subject.meshes.update();
    this.#scene.add(this.#subject.meshes.group);
    return this.#floor.suit(size);
  }

  /** The camera stays still while the character moves on the spot, and follows once it travels. */
  pose(take: Take | undefined, frame: number): void {
    if (!this.#subject) return;
    const { poser, meshes, size, followed } = this.#subject;
    poser.pose(take, frame);
    meshes.update();
    const lag = this.#anchor().sub(followed);
    const excess = lag.length() - 0.2 * size;
    if (excess > 0 && excess < 1e15) {
      followed.add(lag.setLength(excess));
      this.#orbit.shift(lag);
    }
    this.redraw();
  }

  frameAll(): void {
    if (!this.#subject) return;
    const { poser, skeleton } = this.#subject;
    this.#frame(wholeBox(poser, skeleton), frontView(poser), false);
  }

  /** Marks the choice, and gives a box around it, which is empty if it has no place. */
  choose(choice = NO_CHOICE): Box3 {
    this.#choice = choice;
    [this.#chosenJoints, this.#tinted] = [[], []];
    this.redraw();
    if (!this.#subject) return new Box3();
    const { poser, meshes } = this.#subject;
    // The node of a skinned mesh may lie anywhere, so the mesh itself stands for it.
    const chosen = new Set(choice.nodes);
    const surfaces = poser.model.surfaces.filter(({ node }) => chosen.has(node));
    const skinned = new Set(surfaces.filter(({ skin }) => skin !== undefined).map(({ node }) => node));
    this.#chosenJoints = choice.nodes.filter((node) => node < poser.rig.nodes.length && !skinned.has(node));
    const isMeant = ({ primitive }: Surface) => primitive === (choice.primitive ?? primitive);
    this.#tinted = choice.marks.length > 0 ? [] : surfaces.filter(isMeant);
    meshes.tint(this.#tinted);
    const seats = poser.rig.seats.flatMap(({ node }, index) => (chosen.has(node) ? (poser.seats[index] ?? []) : []));
    const joints = this.#chosenJoints.map((node) => poser.placeOf(node));
    return boxAround([...this.#marks(), ...joints, ...seats, ...samplePoints(poser, this.#tinted)]);
  }

  /** Goes close to a box, but keeps enough around it to tell which part of the body it is. */
  goTo(box: Box3): void {
    if (!this.#subject || box.isEmpty()) return;
    const { poser, skeleton, size } = this.#subject;
    // What spans most of the body would only crop the rest of it.
    if (Math.max(...box.getSize(new Vector3())) > 0.6 * size) box.union(wholeBox(poser, skeleton));
    const least = new Vector3().setScalar(0.3 * size);
    box.union(new Box3().setFromCenterAndSize(box.getCenter(new Vector3()), least));
    this.#frame(box, clearView(poser, this.#marks(), this.#orbit.direction), true);
  }

  showWeightsOf(node: number | undefined): void {
    this.#subject?.meshes.showWeightsOf(node);
    this.redraw();
  }

  redraw(): void {
    if (this.#isWaitingToDraw) return;
    this.#isWaitingToDraw = true;
    requestAnimationFrame(() => {
      this.#isWaitingToDraw = false;
      if (this.#fitElement()) this.#draw();
    });
  }

  #frame(box: Box3, from: Vector3, glides: boolean): void {
    this.#fitElement();
    this.#orbit.frame(box, from, glides);
    this.#subject?.followed.copy(this.#anchor());
  }

  #anchor(): Vector3 {
    const node = this.#subject?.skeleton.anchor;
    return this.#subject && node !== undefined ? this.#subject.poser.placeOf(node) : new Vector3();
  }

  #marks(): Vector3[] {
    const poser = this.#subject?.poser;
    return poser ? this.#choice.marks.flatMap((mark) => placeVertices(poser, mark)) : [];
  }

  /** Says whether the element is on the screen. */
  #fitElement(): boolean {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (width === 0 || height === 0) return false;
    this.#orbit.resize(width, height);
    const [across, down] = [width, height].map((length) => Math.round(length * Math.min(devicePixelRatio, 2)));
    const canvas = this.#renderer?.domElement;
    if (across && down && (canvas?.width !== across || canvas.height !== down))
      this.#renderer?.setSize(across, down, false);
    return true;
  }

  #draw(): void {
    const subject = this.#subject;
    this.#orbit.prepare(subject?.size ?? 1);
    this.#floor.keepUnder(this.#orbit.target);
    this.#scene.visible = subject !== undefined;
    if (subject) subject.meshes.group.visible = this.layers.has('mesh');
    this.#renderer?.render(this.#scene, this.#orbit.camera);
    this.#overlay.draw(
      subject && { ...subject, layers: this.layers, chosenNodes: this.#chosenJoints, marks: this.#marks() },
    );
  }
}
