import type { Checked, Core } from '../core/core.js';
import type { Source } from '../core/protocol.js';
import type { Given } from './intake.js';

const ASSET_SUFFIX = /\.(gltf|glb|vrma?|bvh)$/i;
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

/** A file is a guess if nothing but its name ties it to the asset. */
interface Supplied {
  file: File;
  isGuess: boolean;
}

export interface Asset extends Given {
  /** These files came with the asset, by their paths. Those of other assets are never used, whatever their names. */
  companions: ReadonlyMap<string, File>;
  /** These files came later, for paths that the asset names. The map is replaced whenever it changes. */
  supplied: ReadonlyMap<string, Supplied>;
  outcome?: Outcome;
  /** This says why the asset has no outcome, if it could not be checked. */
  failure?: string;
}

/** Holds every asset that the page has been given, with its files and what is known of it. */
export class Library {
  /** The list is replaced whenever it changes. */
  targets: readonly string[] = [];
  readonly #assets = new Map<string, Asset>();
  /** These files came when no asset needed them, and go to the next that come. */
  #spare = new Map<string, File>();

  constructor(private readonly core: Core) {}

  get assets(): Asset[] {
    return [...this.#assets.values()];
  }

  /** Gives the new assets, and the known ones that the files were for. Those that are `inUse` have the first claim. */
  add(given: Given[], inUse: Asset[]): { added: Asset[]; served: Asset[] } {
    const assets = given.filter(({ path }) => ASSET_SUFFIX.test(path) && !HIDDEN.test(path));
    if (assets.length > 0) return { added: this.#admit(assets, given), served: [] };
    let served = inUse.filter((asset) => this.#offer(asset, given, true));
    if (served.length === 0) served = this.assets.filter((asset) => this.#offer(asset, given, false));
    if (served.length > 0) return { added: [], served };
    // The core is left to say what any other file is, such as an FBX, if it came by itself.
    const strangers = given.filter(({ path }) => !path.includes('/') && !RESOURCE_SUFFIX.test(path));
    if (strangers.length > 0) return { added: this.#admit(strangers, given), served };
    for (const { file } of given) this.#spare.set(file.name, file);
    return { added: [], served };
  }

  supply(asset: Asset, path: string, file: File, isGuess = false): void {
    asset.supplied = new Map(asset.supplied).set(path, { file, isGuess });
    asset.outcome = asset.failure = undefined;
  }

  setTargets(targets: string[]): void {
    this.targets = targets;
    for (const asset of this.assets) asset.outcome = asset.failure = undefined;
  }

  async check(asset: Asset, signal: AbortSignal): Promise<Outcome> {
    while (!asset.outcome) {
      const [{ supplied }, { targets }] = [asset, this];
      const outcome = await this.#examine(asset, targets, signal);
      // The user may have changed either of these meanwhile.
      if (supplied === asset.supplied && targets === this.targets) asset.outcome = outcome;
    }
    return asset.outcome;
  }

  /** An asset takes the place of an earlier one with its path, as after a new export. */
  #admit(assets: Given[], given: Given[]): Asset[] {
    const companions = new Map(given.map(({ path, file }) => [path, file]));
    const spare = [...this.#spare].filter(([name]) => !companions.has(name));
    const supplied = new Map(spare.map(([name, file]) => [name, { file, isGuess: true }]));
    this.#spare = new Map();
    return assets
      .toSorted((one, other) => one.path.localeCompare(other.path, 'en', { numeric: true }))
      .map((each) => {
        const asset = { ...each, companions, supplied };
        this.#assets.set(each.path, asset);
        return asset;
      });
  }

  /** Gives an asset the files that it lacks, and if it `isInUse` those that it has too. Says whether there were any. */
  #offer(asset: Asset, given: Given[], isInUse: boolean): boolean {
    const { missing = [], source } = asset.outcome ?? {};
    const paths = [...missing, ...(isInUse ? Object.keys(source?.resources ?? {}) : [])];
    const matches = paths.flatMap((path) => {
      const named = given.filter(({ file }) => file.name === nameOf(path));
      const match = named.find((each) => `/${each.path}`.endsWith(`/${path}`)) ?? named[0];
      return match ? [{ path, file: match.file }] : [];
    });
    for (const { path, file } of matches) this.supply(asset, path, file, !isInUse);
    return matches.length > 0;
  }

  /** The core first says which files the asset needs, and checks it again if any of those are at hand. */
  async #examine(asset: Asset, targets: readonly string[], signal: AbortSignal): Promise<Outcome> {
    const source: Source = { name: nameOf(asset.path), content: asset.file, resources: {} };
    const standIns: Outcome['standIns'] = [];
    let checked = await this.core.check(source, targets, signal);
    const found = checked.missing.flatMap((path): [string, File][] => {
      const { file, isGuess } = fileFor(asset, path) ?? {};
      if (file && (isGuess === true || file.name !== nameOf(path))) standIns.push({ path, name: file.name });
      return file ? [[path, file]] : inOtherCase(asset, path);
    });
    source.resources = Object.fromEntries(found.filter(([path]) => path !== source.name));
    if (found.length > 0) checked = await this.core.check(source, targets, signal);
    const missing = checked.missing.filter((path) => !Object.hasOwn(source.resources, path));
    return { ...checked, missing, source, standIns };
  }
}

/** A file that came without its folder can only be known by its name. In a folder, a wrong path is a real fault. */
function fileFor({ path: own, companions, supplied }: Asset, path: string): Supplied | undefined {
  const [given, exact] = [supplied.get(path), companions.get(pathFrom(own, path))];
  if (given && !(given.isGuess && exact)) return given;
  if (exact) return { file: exact, isGuess: false };
  const file = companions.get(nameOf(path)) ?? supplied.get(nameOf(path))?.file;
  return file && { file, isGuess: true };
}

/** Gives a file whose path differs only in letter case, under its own spelling, so that the core can point that out. */
function inOtherCase(asset: Asset, path: string): [string, File][] {
  const wanted = pathFrom(asset.path, path).toLowerCase();
  const match = [...asset.companions].find(([each]) => each.toLowerCase() === wanted);
  return match && !path.startsWith('../') ? [[match[0].slice(-path.length), match[1]]] : [];
}
