import type { Asset } from './files/library.js';
import type { Role } from './panels/play.js';

const isCharacter = (asset: Asset | undefined): boolean =>
  Boolean(asset?.outcome?.contents.isCharacter && asset.outcome.contents.hasMesh);

/**
 * Says what a file is to a character, or nothing if it is an asset in its own right. While the user `isPlaying`, more is
 * tried: another character's clips, and whatever is no character, so that the core can say why that does not work.
 */
function roleOf(asset: Asset, isPlaying: boolean): Role | undefined {
  if (!asset.outcome) return undefined;
  const { seats, clips, hasMesh } = asset.outcome.contents;
  // A bake that comes back is there to be checked.
  if (isCharacter(asset))
    return isPlaying && clips > 0 && !/-baked( \(\d+\))?\.glb$/.test(asset.path) ? 'motion' : undefined;
  if (seats.length > 0 || (isPlaying && hasMesh)) return 'chair';
  return isPlaying || (clips > 0 && !hasMesh) ? 'motion' : undefined;
}

/** Finds a character and the one thing to play on it among a few files that came together, or on the one that is open. */
export function castOf(given: Asset[], open: Asset | undefined, isPlaying: boolean): [Asset, Role, Asset] | undefined {
  const [character, prop, ...others] =
    given.length === 1 && open
      ? [open, ...given]
      : [...given.filter(isCharacter), ...given.filter((each) => !isCharacter(each))];
  if (!character || !prop || others.length > 0 || character.path === prop.path || !isCharacter(character))
    return undefined;
  const role = roleOf(prop, isPlaying && character === open);
  return role && [character, role, prop];
}
