import { type Box3, MathUtils, PerspectiveCamera, Spherical, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { prefersStillness } from '../dom.js';

const GLIDE_MILLISECONDS = 350;
const KEY_STEPS: Record<string, [across: number, up: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const KEY_ZOOMS: Record<string, number> = { '+': 0.8, '=': 0.8, '-': 1.25 };

/** A spot is a point on the screen, in CSS pixels. Its scale is the number of pixels that a metre takes there. */
export interface Spot {
  x: number;
  y: number;
  scale: number;
}

/** The camera circles a target. The mouse, touch and the keyboard move it, and so does choosing something. */
export class Orbit {
  readonly camera = new PerspectiveCamera(30);
  readonly #controls: OrbitControls;
  #glide = 0;
  #width = 1;
  #height = 1;

  constructor(
    surface: HTMLElement,
    private readonly onMove: () => void,
  ) {
    this.#controls = new OrbitControls(this.camera, surface);
    this.#controls.zoomToCursor = true;
    this.#controls.addEventListener('change', onMove);
    this.#controls.addEventListener('start', () => cancelAnimationFrame(this.#glide));
    surface.addEventListener('keydown', (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.#press(event)) event.preventDefault();
    });
  }

  get target(): Vector3 {
    return this.#controls.target;
  }

  resize(width: number, height: number): void {
    [this.#width, this.#height] = [width, height];
    this.camera.aspect = width / height;
  }

  /** Brings the camera's matrices up to date, for a scene that measures `size` metres. */
  prepare(size: number): void {
    const distance = this.camera.position.distanceTo(this.target);
    this.camera.near = distance / 50;
    this.camera.far = 4 * (distance + size);
    this.camera.updateProjectionMatrix();
    this.camera.updateMatrixWorld();
  }

  /** Gives nothing for a point that is behind the camera, or is not finite. */
  project(point: Vector3): Spot | undefined {
    const { x, y, z } = point.clone().applyMatrix4(this.camera.matrixWorldInverse);
    const scale = this.#height / (2 * -z * this.#slope());
    if (-z < this.camera.near || !Number.isFinite(x + y + scale)) return undefined;
    return { x: this.#width / 2 + x * scale, y: this.#height / 2 - y * scale, scale };
  }

  /** This leads from the target to the camera. */
  get direction(): Vector3 {
    return this.camera.position.clone().sub(this.target).normalize();
  }

  /** Fits a box into the view, as seen `from` a direction. */
  frame(box: Box3, from: Vector3, glides: boolean): void {
    const MARGIN = 1.1;
    const back = from.clone().normalize();
    const right = new Vector3(0, 1, 0).cross(back).normalize();
    const half = box.getSize(new Vector3()).multiplyScalar(0.5);
    const reach = ({ x, y, z }: Vector3) => Math.abs(x * half.x) + Math.abs(y * half.y) + Math.abs(z * half.z);
    const across = Math.max(reach(back.clone().cross(right)), reach(right) / this.camera.aspect);
    const target = box.getCenter(new Vector3());
    const arm = new Spherical().setFromVector3(back.setLength((MARGIN * across) / this.#slope() + reach(back) / 2));
    const isAtOnce = !glides || prefersStillness();

    const oldArm = new Spherical().setFromVector3(this.camera.position.clone().sub(this.target));
    // The camera goes the short way round.
    oldArm.theta += 2 * Math.PI * Math.round((arm.theta - oldArm.theta) / (2 * Math.PI));
    const [oldTarget, start] = [this.target.clone(), performance.now()];
    const step = () => {
      const done = isAtOnce ? 1 : Math.min((performance.now() - start) / GLIDE_MILLISECONDS, 1);
      const eased = done * (2 - done);
      const blend = (part: 'radius' | 'phi' | 'theta') => MathUtils.lerp(oldArm[part], arm[part], eased);
      this.target.lerpVectors(oldTarget, target, eased);
      this.camera.position.setFromSphericalCoords(blend('radius'), blend('phi'), blend('theta')).add(this.target);
      this.#moved();
      if (done < 1) this.#glide = requestAnimationFrame(step);
    };
    cancelAnimationFrame(this.#glide);
    step();
  }

  shift(offset: Vector3): void {
    cancelAnimationFrame(this.#glide);
    this.camera.position.add(offset);
    this.target.add(offset);
    this.#moved();
  }

  #slope(): number {
    return Math.tan((this.camera.fov * Math.PI) / 360);
  }

  #moved(): void {
    this.#controls.update();
    this.onMove();
  }

  /** Says whether the key is one that moves the camera. */
  #press({ key, shiftKey }: KeyboardEvent): boolean {
    const [step, zoom] = [KEY_STEPS[key], KEY_ZOOMS[key]];
    if (!step && !zoom) return false;
    const [across, up] = step ?? [0, 0];
    const arm = new Spherical().setFromVector3(this.camera.position.clone().sub(this.target));
    if (step && shiftKey) {
      this.shift(new Vector3(across, up, 0).multiplyScalar(arm.radius / 30).applyQuaternion(this.camera.quaternion));
      return true;
    }
    arm.set(arm.radius * (zoom ?? 1), arm.phi - (up * Math.PI) / 18, arm.theta + (across * Math.PI) / 12).makeSafe();
    cancelAnimationFrame(this.#glide);
    this.camera.position.setFromSpherical(arm).add(this.target);
    this.#moved();
    return true;
  }
}
