import { buildChair } from './chair.mjs';
import { buildFaultyMannequin } from './faulty-mannequin.mjs';
import { formatJson } from './format-json.mjs';
import { buildMannequin } from './mannequin.mjs';

const BUILDERS = {
  'chair.gltf': buildChair,
  'mannequin.gltf': buildMannequin,
  'mannequin-faulty.gltf': buildFaultyMannequin,
};

/** @returns {{name: string, text: string}[]} The generated files of testdata/. */
export const demoAssets = () =>
  Object.entries(BUILDERS).map(([name, build]) => ({ name, text: `${formatJson(build().toEmbedded())}\n` }));
