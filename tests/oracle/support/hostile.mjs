// A rig whose every name tries to break out of each output format.

import { writeFileSync } from 'node:fs';
import { readAsset } from './asset-file.mjs';
import { scratchPath, testdata } from './tool.mjs';

export const HOSTILE_NAME =
  '::error::</script><img src=x>&"\'\u001b[2J\u009b\n::warning::%0A##[error]{0}[a](b)]]>\u0000\u202e';

/** With `isFaulty` it has errors and warnings; without, it bakes. */
export function hostileAsset(isFaulty) {
  const { json } = readAsset(testdata(isFaulty ? 'mannequin-faulty.gltf' : 'mannequin.gltf'));
  const { virtualTransforms } = json.extensions.KHR_virtual_transform;
  for (const each of [...json.nodes, ...json.animations, ...virtualTransforms]) each.name = HOSTILE_NAME + each.name;
  json.extensionsUsed.push(HOSTILE_NAME);
  const path = scratchPath('a,b: <i>\n::error::#%.gltf');
  writeFileSync(path, JSON.stringify(json, null, 1));
  return path;
}
