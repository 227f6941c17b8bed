// These have the same members as the JSON that the command line writes.
import type { Tolerance, Vector3 } from './options.js';

/** The numbers stand for an error, a warning, information and a hint. */
export type Severity = 0 | 1 | 2 | 3;
export type Safety = 'safe' | 'unsafe';
export type Quaternion = [x: number, y: number, z: number, w: number];

export interface Finding {
  code: string;
  message: string;
  severity: Severity;
  /** The place is a JSON pointer, or else an offset in the bytes of a GLB. */
  pointer?: string;
  offset?: number;
  line?: number;
  column?: number;
  subject: string;
  help: string;
  /** This many alike faults were folded into the finding. */
  count: number;
  /** This is present if `fix` can mend the finding. */
  fix?: Safety;
  leftBecause?: string;
  animation?: number;
  time?: number;
  nodes?: number[];
  vertices?: { mesh: number; primitive: number; indices: number[] }[];
}

export interface Counts {
  numErrors: number;
  numWarnings: number;
  numInfos: number;
  numHints: number;
}

export interface Issues<Message = Finding> extends Counts {
  /** The worst come first. */
  messages: Message[];
  truncated: boolean;
}

export interface Report {
  uri: string;
  mimeType: string;
  validatorVersion: string;
  issues: Issues;
  /** This has the members that the Khronos validator gives it. */
  info: Record<string, unknown>;
  failed: boolean;
  baselined: number;
  /** Each entry names something that could not be checked. */
  unchecked: string[];
}

export interface Overview extends Counts {
  format: number;
  asset: string;
  /** This says where the humanoid's bones come from, if there are any. */
  humanoid?: string;
  bvh?: Record<string, unknown>;
  nodes: { node: number; name: string; parent: number | null; bone?: string; joint?: true; mesh?: true }[];
  constraints: { node: number; kind: string; source: number; weight: number; extension: string; onLoop: boolean }[];
  seats: { node: number; back: Vector3; knee: Vector3; foot: Vector3; angle: number; trigger: boolean }[];
  virtualTransforms: (Transform & {
    name: string;
    parent: number;
    respectParentPosition: boolean;
    respectParentRotation: boolean;
    respectParentScale: boolean;
    tags: string[];
  })[];
  clips: { animation: number; name: string; duration: number; channels: number }[];
  extensions: { name: string; checked: boolean; required: boolean }[];
  figures: Record<string, number>;
  undefined: string[];
}

export interface Repair {
  code: string;
  fix: Safety;
  pointer: string;
  subject: string;
  message: string;
  effect?: string;
  metres?: number;
  degrees?: number;
  seconds?: number;
}

export interface Fixed {
  /** This is the mended asset. A `.gltf` still refers to the resources that it had. */
  bytes: Uint8Array<ArrayBuffer>;
  uri: string;
  changes: Repair[];
  errorsBefore: number;
  /** These findings are left in the mended asset. */
  issues: Issues;
  failed: boolean;
  warnings: string[];
}

export interface Measure {
  animation?: number;
  clip?: string;
  node?: number;
  name?: string;
  time?: number;
  degrees?: number;
  metres?: number;
  scale?: number;
  weight?: number;
  seconds?: number;
}

export type ChangeKind = 'lost' | 'redirected' | 'changed' | 'unchecked' | 'added' | 'note';

export interface Difference {
  format: number;
  before: string;
  after: string;
  tolerance: Required<Tolerance>;
  motionTolerance: Required<Tolerance>;
  intact: boolean;
  changes: (Measure & {
    kind: ChangeKind;
    topic: string;
    fails: boolean;
    message: string;
    items: string[];
    pointer?: string;
  })[];
  largestMotion: Measure | null;
  summary: Record<ChangeKind, number>;
}

export interface Transform {
  translation: Vector3;
  rotation: Quaternion;
  scale: Vector3;
  /** Only a sheared transform has a matrix, in column-major order. */
  matrix?: number[];
}

export interface Frame {
  time: number;
  nodes: { node: number; name: string; local: Transform; world: Transform }[];
  seats: {
    node: number;
    name: string;
    trigger: boolean;
    points: Record<'back' | 'knee' | 'foot', Vector3>;
    directions: Record<'forward' | 'lowerLeg' | 'right' | 'up' | 'lowerLegForward' | 'spine', Vector3> | null;
    targets: Record<'hips' | 'knee' | 'foot', Vector3> | null;
  }[];
  virtualTransforms: { name: string; parent: number; tags: string[]; world: Transform }[];
  sitting?: Record<'node' | 'hipsSlidForward' | 'feetHanging' | 'kneesRaised' | 'kneesPastEdge', number> & {
    name: string;
  };
  lookAt?: { reached: boolean; errorDegrees: number; target: Vector3 };
  outputTrackers?: { name: string; world: Transform }[];
  trackerGap?: number;
}

export interface Frames {
  format: number;
  asset: string;
  clips: { name: string; animation: number | null; frames: Frame[] }[];
}

export interface Baked {
  /** This is the baked asset. A `.gltf` still refers to the resources that it had. */
  bytes: Uint8Array<ArrayBuffer>;
  /** These clips got keys. The errors say how far playback strays from the solved pose. */
  clips: {
    name: string;
    keys: number;
    channels: number;
    worstDegrees: number;
    worstMetres: number;
    jumps: { time: number; subject: string }[];
  }[];
  /** Show these and the notes to a person: they say where the bake had to guess. */
  warnings: string[];
  notes: string[];
  /** The frames are present if the options ask for them. */
  frames?: Frames;
}
