import { buildChair } from './chair.mjs';
import { buildFaultyMannequin } from './faulty-mannequin.mjs';
import { formatJson } from './format-json.mjs';
import { buildMannequin } from './mannequin.mjs';
import { buildRecording } from './recording.mjs';

const BUILDERS = {
  'chair.gltf': () => buildChair().toEmbedded(),
  'mannequin.gltf': () => buildMannequin().toEmbedded(),
  'mannequin-faulty.gltf': () => buildFaultyMannequin().toEmbedded(),
  'trackers-synthetic.json': buildRecording,
};

/** @returns {{name: string, text: string}[]} The generated files of testdata/. */
export const demoAssets = () =>
  Object.entries(BUILDERS).map(([name, build]) => ({ name, text: `${formatJson(build())}\n` }));
