/** This is what a file holds. A text is taken as UTF-8, and is never a path. */
export type Content = Uint8Array | ArrayBuffer | string;

export interface NamedFile {
  /** Reports and messages call the file by this name. A BVH motion gives its name to its clip. */
  name?: string;
  content: Content;
  /** These are the files that it refers to, by their paths from its folder, such as `textures/red skin.png`. */
  resources?: Record<string, Content>;
}

export type InputFile = Content | NamedFile;
/** A JSON file may also be given as the object that it stands for. */
export type JsonFile = InputFile | object;

export type Container = 'glb' | 'gltf';
export type Vector3 = [x: number, y: number, z: number];
export type Engine = 'babylon' | 'bevy' | 'godot' | 'playcanvas' | 'three' | 'unity' | (string & {});

export interface Tolerance {
  degrees?: number;
  metres?: number;
}

export interface ValidateOptions {
  /** Findings of this level or worse fail the asset. The default is `error`. */
  failOn?: 'error' | 'warning' | 'info' | 'never';
  failOnUnchecked?: boolean;
  /** Only these rules count. Here and below, a code that ends in `*` matches every rule that starts so. */
  only?: string[];
  ignore?: string[];
  severity?: Record<string, 'error' | 'warning' | 'info' | 'hint'>;
  /** Each is the name of an engine, or a profile of your own. */
  targets?: (Engine | NamedFile)[];
  /** Clips whose names match these patterns are meant to loop. */
  loops?: string[];
  requiredExtensions?: string[];
  /** Each extension of your own is checked against its JSON Schema. */
  schemas?: Record<string, JsonFile>;
  /** This is a `rigcheck.toml`. The files that it names go in its `resources`. */
  config?: InputFile;
  /** The findings that the baseline lists for the asset's name are left out. */
  baseline?: JsonFile;
  /** The asset is read as this, whatever its content suggests. */
  container?: Container;
}

export interface FixOptions {
  /** Also make the repairs that guess, or that change how the asset looks or moves: all, or those in a list. */
  unsafe?: boolean | { code: string; pointer: string }[];
  only?: string[];
  ignore?: string[];
  /** By default, the result has the container of the input. */
  container?: Container;
}

export interface DiffOptions {
  tolerance?: Tolerance;
}

export interface LookOptions {
  /** The target is a point in world space, or the name or the index of a node, or the name of a virtual transform. */
  at: Vector3 | string | number;
  /** These joints turn, the head first. By default, they are a humanoid's head to chest. */
  chain?: (string | number)[];
  forward?: Vector3;
  up?: Vector3;
  offset?: Vector3;
  jointWeight?: number;
  weight?: number;
  limitDegrees?: number;
}

export interface BakeOptions {
  /** Only these clips are baked. Each is a name or an index. */
  animations?: (string | number)[];
  /** Only the frame at this many seconds is baked. */
  time?: number;
  /** Only one frame is baked, with no clip playing. */
  rest?: boolean;
  pose?: JsonFile;
  /** The humanoid clips of this `.vrma`, glTF or BVH file are played instead of the asset's own. */
  motion?: InputFile;
  /** The motion's skeleton stands straight in this other file, or at this many seconds. */
  motionRest?: InputFile | number;
  plantFeet?: boolean;
  trackers?: JsonFile;
  /** The humanoid sits on the seat of this asset. */
  sit?: InputFile;
  /** This node of `sit` is the seat, if it has several. */
  seat?: string | number;
  sitArms?: boolean;
  look?: LookOptions;
  /** This is a bone map, for a rig that has none. */
  humanoid?: JsonFile;
  motionHumanoid?: JsonFile;
  /** The parts are in metres. With `mesh`, those that are not given are measured. */
  thickness?: { mesh?: boolean; upperLeg?: number; lowerLeg?: number; spine?: number; foot?: number };
  springs?: boolean;
  /** Springs are simulated in this many steps a second. The default is 60. */
  springRate?: number;
  tolerance?: Tolerance;
  markers?: boolean;
  strip?: boolean;
  apply?: boolean;
  /** By default, the result has the container of the input. */
  container?: Container;
  /** The result also holds the solved pose of every frame. */
  frames?: boolean;
  fps?: number;
  allNodes?: boolean;
}
