import { BufferAttribute, BufferGeometry, DataTexture, FloatType, Group, Mesh, RGBAFormat, Sphere } from 'three';
import type { Surface, VertexArrays } from '../format.js';
import type { Poser } from '../model/poser.js';
import { textureOf } from './images.js';
import { COLD, JOINTS_IN_ROW, NO_HEAT, surfaceMaterial, type Switches } from './material.js';

type ArrayType = new (data: ArrayBuffer, offset: number, length: number) => BufferAttribute['array'];

function attributesOf(arrays: VertexArrays, data: ArrayBuffer): Record<string, BufferAttribute> {
  const attributes: Record<string, BufferAttribute> = {};
  const add = (name: string, offset: number | undefined, Type: ArrayType, width: number, isNormalised = false) => {
    if (offset === undefined) return;
    attributes[name] = new BufferAttribute(new Type(data, offset, width * arrays.count), width, isNormalised);
  };
  add('position', arrays.positions, Float32Array, 3);
  add('normal', arrays.normals, Int8Array, 3, true);
  add('uv', arrays.uvs, Float32Array, 2);
  add('tint', arrays.colours, Uint8Array, 4, true);
  arrays.influences.forEach(({ joints, weights }, set) => {
    add(`joints${String(set)}`, joints, Uint16Array, 4);
    add(`weights${String(set)}`, weights, Uint16Array, 4, true);
  });
  return attributes;
}

function skinTexture(joints: number): DataTexture {
  const [across, rows] = [Math.min(joints, JOINTS_IN_ROW), Math.ceil(joints / JOINTS_IN_ROW)];
  return new DataTexture(new Float32Array(16 * across * rows), 4 * across, rows, RGBAFormat, FloatType);
}

/** Holds the surfaces of one scene as three.js draws them. */
export class Meshes {
  readonly group = new Group();
  readonly #drawn: { surface: Surface; mesh: Mesh; switches: Switches }[] = [];
  readonly #skins: DataTexture[];
  readonly #owned: { dispose(): void }[];

  constructor(
    private readonly poser: Poser,
    private readonly images: (ImageBitmap | undefined)[],
  ) {
    const { model, data } = poser;
    this.#skins = model.skins.map(({ joints }) => skinTexture(joints.length));
    const painted = model.paints.map((paint) => {
      const image = images[paint.image ?? -1];
      return image && textureOf(paint, image);
    });
    this.#owned = [...this.#skins, ...painted.filter((texture) => texture !== undefined)];
    const attributes = model.vertices.map((arrays) => attributesOf(arrays, data));
    for (const surface of model.surfaces) {
      const [arrays, paint] = [model.vertices[surface.vertices], model.paints[surface.paint]];
      if (!arrays || !paint) continue;
      const geometry = new BufferGeometry();
      geometry.attributes = { ...attributes[surface.vertices] };
      const Corners = arrays.count < 0xffff ? Uint16Array : Uint32Array;
      geometry.setIndex(new BufferAttribute(new Corners(data, surface.corners, 3 * surface.triangles), 1));
      // Nothing is culled or sorted by its bounds, which three.js would else work out, and fail to for a NaN.
      geometry.boundingSphere = new Sphere();
      const switches = { heatJoint: { value: NO_HEAT }, isChosen: { value: false } };
      const textures = { image: painted[surface.paint], skin: this.#skins[surface.skin ?? -1] };
      const material = surfaceMaterial(paint, arrays, textures, switches);
      const mesh = new Mesh(geometry, material);
      mesh.frustumCulled = mesh.matrixAutoUpdate = mesh.matrixWorldAutoUpdate = false;
      mesh.matrixWorld = poser.worldOf(surface.node);
      mesh.renderOrder = this.#drawn.length;
      this.group.add(mesh);
      this.#drawn.push({ surface, mesh, switches });
      this.#owned.push(geometry, material);
    }
  }

  /** Takes the poser's pose. The meshes that follow a node share its matrix, and need nothing more. */
  update(): void {
    this.#skins.forEach((texture, skin) => {
      texture.image.data?.set(this.poser.skins[skin] ?? []);
      texture.needsUpdate = true;
    });
  }

  showWeightsOf(node: number | undefined): void {
    for (const { surface, switches } of this.#drawn) {
      const joints = this.poser.model.skins[surface.skin ?? -1]?.joints;
      switches.heatJoint.value = node === undefined ? NO_HEAT : (joints?.indexOf(node) ?? COLD);
    }
  }

  tint(surfaces: Surface[]): void {
    const chosen = new Set(surfaces);
    for (const { surface, switches } of this.#drawn) switches.isChosen.value = chosen.has(surface);
  }

  dispose(): void {
    for (const each of this.#owned) each.dispose();
    for (const image of this.images) image?.close();
  }
}
