import type { Checked, Core } from '../core/core.js';
import type { Source } from '../core/protocol.js';
import type { Given } from './intake.js';

const ASSET_SUFFIX = /\.(gltf|glb|vrma?|bvh)$/i;
/** Such a file is kept for an asset that needs it, now or later. */
const RESOURCE_SUFFIX = /\.(bin|png|jpe?g|webp|avif|ktx2)$/i;

/** Hidden files and folders hold the copies and caches of other tools. */
const HIDDEN = /\/\./;

const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** Gives the path that a relative one leads to from the folder of a file. */
function pathFrom(file: string, relative: string): string {
  const names = file.split('/').slice(0, -1);
  for (const name of relative.split('/')) {
    if (name === '..' && names.length > 0 && names.at(-1) !== '..') names.pop();
    else names.push(name);
  }
  return names.join('/');
}

export interface Outcome extends Checked {
  source: Source;
  /** For these paths, the page took a file on the strength of its name, or on the user's word. */
  standIns: { path: string; name: string }[];
}

export interface Asset extends Given {
  /** The user has chosen these files for paths that the asset names. */
  added: Map<string, File>;
  outcome?: Outcome;
  /** This says why the asset has no outcome, if it could not be checked. */
  failure?: string;
}

/** Holds every file that the page has been given, and what is known of the assets among them. */
export class Library {
  targets: string[] = [];
  readonly #files = new Map<string, File>();
  readonly #assets = new Map<string, Asset>();

  constructor(private readonly core: Core) {}

  get assets(): Asset[] {
    return [...this.#assets.values()];
  }

  /** Gives the new assets. A file takes the place of an earlier one with its path, as after a new export. */
  add(given: Given[]): Asset[] {
    for (const { path, file } of given) this.#files.set(path, file);
    const isNeeded = ({ outcome }: Asset, { file }: Given) =>
      [...(outcome?.missing ?? []), ...Object.keys(outcome?.source.resources ?? {})].some(
        (path) => nameOf(path).toLowerCase() === file.name.toLowerCase(),
      );
    const needy = this.assets.filter((asset) => given.some((each) => isNeeded(asset, each)));
    let chosen = given.filter(({ path }) => ASSET_SUFFIX.test(path) && !HIDDEN.test(path));
    // The core is left to say what any other file is, such as an FBX, if it came by itself.
    if (chosen.length === 0 && needy.length === 0)
      chosen = given.filter(({ path }) => !path.includes('/') && !RESOURCE_SUFFIX.test(path));
    for (const asset of needy) asset.outcome = undefined;
    const assets = chosen.sort((one, other) => one.path.localeCompare(other.path, 'en', { numeric: true }));
    return assets.map((each) => {
      const asset = { ...each, added: new Map<string, File>() };
      this.#assets.set(each.path, asset);
      return asset;
    });
  }

  setTargets(targets: string[]): void {
    this.targets = targets;
    for (const asset of this.assets) asset.outcome = undefined;
  }

  /** The core first says which files the asset needs, and checks it again if any of those are at hand. */
  async check(asset: Asset, signal: AbortSignal): Promise<Outcome> {
    if (asset.outcome) return asset.outcome;
    const source: Source = { name: nameOf(asset.path), content: asset.file, resources: {} };
    const standIns: Outcome['standIns'] = [];
    let checked = await this.core.check(source, this.targets, signal);
    const found = checked.missing.flatMap((path): [string, File][] => {
      const exact = asset.added.has(path) ? undefined : this.#files.get(pathFrom(asset.path, path));
      // A file that came without its folder can only be known by its name. In a folder, a wrong path is a real fault.
      const file = exact ?? asset.added.get(path) ?? this.#files.get(nameOf(path));
      if (file && !exact && (file.name !== path || asset.path.includes('/'))) standIns.push({ path, name: file.name });
      return file ? [[path, file]] : this.#inOtherCase(asset, path);
    });
    source.resources = Object.fromEntries(found.filter(([path]) => path !== source.name));
    if (found.length > 0) checked = await this.core.check(source, this.targets, signal);
    const missing = checked.missing.filter((path) => !Object.hasOwn(source.resources, path));
    asset.failure = undefined;
    return (asset.outcome = { ...checked, missing, source, standIns });
  }

  /** Gives a file whose path differs only in letter case, under its own spelling, so that the core can point that out. */
  #inOtherCase(asset: Asset, path: string): [string, File][] {
    const wanted = pathFrom(asset.path, path).toLowerCase();
    const match = [...this.#files].find(([each]) => each.toLowerCase() === wanted);
    return match && !path.startsWith('../') ? [[match[0].slice(-path.length), match[1]]] : [];
  }
}
