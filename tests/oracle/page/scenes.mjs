// Reads the scenes out of a report, and poses them with the viewer's own code.

import { writeFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { scratchPath } from '../support/tool.mjs';

const { outputFiles } = buildSync({
  stdin: {
    contents: "export * from './poser.js'; export * from './vertices.js';",
    resolveDir: fileURLToPath(new URL('../../../packaging/page/viewer/model', import.meta.url)),
  },
  bundle: true,
  format: 'esm',
  write: false,
});
const bundle = scratchPath('model.mjs');
writeFileSync(bundle, outputFiles[0].text);
export const { Poser, placeVertices } = await import(pathToFileURL(bundle));

/** Gives each file of a report as its scene, with its `sheet` and its `data`. */
export function filesIn(html) {
  const texts = (kind) =>
    html
      .split(`class="${kind}">`)
      .slice(1)
      .map((rest) => rest.slice(0, rest.indexOf('</script>')));
  const [sheets, scenes, data] = ['sheet', 'scene', 'data'].map(texts);
  return sheets.map((sheet, index) => ({
    ...JSON.parse(scenes[index]),
    sheet: JSON.parse(sheet),
    data: Uint8Array.from(Buffer.from(data[index], 'base64')).buffer,
  }));
}
