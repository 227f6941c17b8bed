// viewer/ shows one asset: its findings beside the character, in any pose that the core has solved. It reads no glTF
// and solves nothing. src/report/page/ writes what it shows, in the forms below, which no other program reads.
import type { Vector3 } from '../../npm/src/api/options.js';
import type { Counts, Finding, Overview } from '../../npm/src/api/results.js';

export type Verdict = 'failed' | 'warned' | 'passed';

export interface ShownFinding extends Finding {
  why: string;
}

/** A sheet is what the core found in one file. */
export interface Sheet extends Counts {
  uri: string;
  verdict: Verdict;
  summary: string;
  findings: ShownFinding[];
  /** This many more findings had no room on the page. */
  unlisted: number;
}

/** An Offset is the place in a scene's data, in bytes, at which an array starts. */
export type Offset = number;

export interface VertexArrays {
  count: number;
  /** Each vertex has three floats, in the mesh's own space. */
  positions: Offset;
  /** Each vertex has three signed bytes. */
  normals?: Offset;
  /** Each vertex has two floats. */
  uvs?: Offset;
  /** Each vertex has four bytes. */
  colours?: Offset;
  /** In each set, a vertex has four 16-bit joints and four 16-bit weights. */
  influences: { joints: Offset; weights: Offset }[];
}

/** The vertices follow the joints of `skin`, or else `node`. */
export interface Placed {
  vertices: number;
  node: number;
  skin?: number;
}

export interface Surface extends Placed {
  /** This is the surface's place among the primitives of its glTF mesh. */
  primitive: number;
  triangles: number;
  /** The corners have 16 bits if that is enough to number the vertices, and else 32. */
  corners: Offset;
  paint: number;
}

/** A paint is as much of a material as the page shows. */
export interface Paint {
  colour: [number, number, number, number];
  image?: number;
  /** This is the offset, the rotation and the scale of KHR_texture_transform. */
  uvTransform: [number, number, number, number, number];
  wrap: [number, number];
  isPixelated: boolean;
  alphaMode: string;
  alphaCutoff: number;
  isDoubleSided: boolean;
  isUnlit: boolean;
}

export interface Collider {
  node: number;
  shape: 'sphere' | 'capsule' | 'plane';
  offset: Vector3;
  tail: Vector3;
  normal: Vector3;
  radius: number;
}

/** Each of the 32-bit `slots` is a place in a frame's numbers. Its floats follow those of the slot before. */
export interface Slots {
  count: number;
  slots: Offset;
  values: Offset;
}

export interface Take {
  name: string;
  animation?: number;
  times: number[];
  /** These slots differ from the stored pose, and have one value. */
  held: Slots;
  /** These slots have a value for each of the times. */
  moving: Slots;
  flips: { node: number; time: number }[];
  /** This many channels drive what the page does not move, such as morph targets. */
  unshown: number;
}

export interface Model {
  /** The nodes of a chair follow the asset's own. A root has the parent -1. */
  parents: number[];
  parentsFirst: number[];
  /** The stored pose is one frame of floats, laid out as model/poser.ts says. */
  stored: Offset;
  colliders: Collider[];
  skins: { joints: number[]; inverseBinds: Offset }[];
  vertices: VertexArrays[];
  surfaces: Surface[];
  paints: Paint[];
  images: { type: string; start: Offset; size: number }[];
  /** These are the vertices that findings are about. Each entry gives a finding's place in the sheet. */
  marks: (Placed & { finding: number })[];
  takes: Take[];
  /** Only the preview of a bake lists the nodes that it drives. */
  driven?: number[];
}

export interface SceneDescription {
  /** Each sentence names something that the scene does not show. */
  leftOut: string[];
  /** A bake says here what it guessed or noticed. */
  notes?: string[];
  rig?: Overview;
  model?: Model;
}

export interface Scene extends SceneDescription {
  data: ArrayBuffer;
}
