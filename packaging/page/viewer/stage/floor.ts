import { BufferGeometry, Float32BufferAttribute, LineBasicMaterial, LineSegments, type Vector3 } from 'three';

const CELLS_OUT = 16;

function fadingGrid(): BufferGeometry {
  const places: number[] = [];
  const colours: number[] = [];
  const add = (x: number, z: number) => {
    places.push(x, 0, z);
    colours.push(0.16, 0.17, 0.2, 0.55 * Math.max(1 - Math.hypot(x, z) / CELLS_OUT, 0));
  };
  for (let line = -CELLS_OUT; line <= CELLS_OUT; ++line) {
    for (let step = -CELLS_OUT; step < CELLS_OUT; ++step) {
      add(line, step);
      add(line, step + 1);
      add(step, line);
      add(step + 1, line);
    }
  }
  return new BufferGeometry()
    .setAttribute('position', new Float32BufferAttribute(places, 3))
    .setAttribute('color', new Float32BufferAttribute(colours, 4));
}

/** The floor is a grid at the height 0. It shows the asset's size, and whether a foot slides. */
export class Floor {
  readonly lines = new LineSegments(
    fadingGrid(),
    new LineBasicMaterial({ vertexColors: true, transparent: true, depthWrite: false }),
  );
  #cell = 1;

  /** Chooses cells that suit something of this many metres, and says how large they are. */
  suit(size: number): string {
    const power = 10 ** Math.floor(Math.log10(size / 8));
    this.#cell = power * ([5, 2].find((step) => step * power <= size / 8) ?? 1);
    this.lines.scale.setScalar(this.#cell);
    const [amount, unit] = this.#cell < 1 ? [100 * this.#cell, 'cm'] : [this.#cell, 'm'];
    return `${String(Number(amount.toPrecision(1)))} ${unit}`;
  }

  /** The grid moves by whole cells, so it seems to stand still. */
  keepUnder({ x, z }: Vector3): void {
    this.lines.position.set(x, 0, z).divideScalar(this.#cell).round().multiplyScalar(this.#cell);
  }
}
