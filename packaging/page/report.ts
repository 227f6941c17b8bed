// This is the script of the pages that `validate`, `inspect` and `bake` write. Each file of the run has three script
// elements in the page: its sheet, its scene and the scene's data.
import { fromBase64 } from './viewer/base64.js';
import { fill, html } from './viewer/dom.js';
import type { Scene, SceneDescription, Sheet } from './viewer/format.js';
import { noteList } from './viewer/panels/notes.js';
import { TurnPlots } from './viewer/panels/turns.js';
import { Shell } from './viewer/shell.js';
import { Viewer } from './viewer/viewer.js';

const command = document.currentScript?.dataset.command;
const elements = (kind: string) => [...document.querySelectorAll(`script.${kind}`)];
const sheets = elements('sheet').map(({ textContent }) => JSON.parse(textContent) as Sheet);
const textOf = (kind: string, index: number) => elements(kind)[index]?.textContent ?? '';

const shell = new Shell(() => (location.hash = ''));
const viewer = new Viewer({
  safe: '“gltf-rigcheck fix” can mend this.',
  unsafe: '“gltf-rigcheck fix --unsafe” can mend this.',
});
const notes = html('div');
if (command === 'bake') {
  const plots = new TurnPlots((nodes, row) => viewer.chooseNodes(nodes, row));
  viewer.stage.onFrame = (poser, take, frame) => plots.show(poser, take, frame);
  viewer.tabs.add('Bake', html('div', {}, notes, plots.element));
}
viewer.tabs.add('Findings', viewer.findings);
viewer.tabs.add('Rig', viewer.rig);

function showFile(sheet: Sheet, index: number): void {
  const description = JSON.parse(textOf('scene', index)) as SceneDescription;
  const scene: Scene = { ...description, data: fromBase64(textOf('data', index)).buffer };
  // Only `validate` judges.
  shell.show(viewer.element, command === 'validate' ? sheet : { ...sheet, verdict: undefined }, sheets.length > 1);
  viewer.tabs.select(command === 'bake' ? 'Bake' : command === 'inspect' ? 'Rig' : 'Findings');
  fill(notes, noteList('What the bake guessed or noticed', scene.notes));
  viewer.showSheet(sheet);
  viewer.stage.clear('');
  void viewer.showScene(scene, false, sheet);
}

function route(): void {
  const index = sheets.length === 1 ? 0 : Number(location.hash.slice(1)) - 1;
  const sheet = sheets[index];
  if (sheet) {
    showFile(sheet, index);
    return;
  }
  viewer.stage.clear('');
  shell.list(sheets, (chosen) => (location.hash = String(sheets.indexOf(chosen) + 1)));
}

addEventListener('hashchange', route);
route();
