import { button, html, section } from '../viewer/dom.js';

/** The build puts the program's version here. */
declare const VERSION: string;

export interface WelcomeActions {
  openFiles: () => void;
  openFolder: () => void;
  openDemo: () => void;
}

/** This is the screen of a page that has no file yet. */
export function welcome({ openFiles, openFolder, openDemo }: WelcomeActions): HTMLElement {
  const step = (title: string, text: string) =>
    html('li', {}, html('b', {}, title), html('p', { class: 'faint' }, text));
  return html(
    'main',
    { class: 'welcome' },
    html(
      'div',
      { class: 'drop-zone' },
      html('h2', {}, 'Drop a character here'),
      html('p', {}, 'It can be a .glb, .vrm or .vrma, a .gltf with its files or its folder, or many files at once.'),
      html(
        'div',
        { class: 'actions' },
        button('Choose files…', openFiles, { class: 'button primary' }),
        button('Choose a folder…', openFolder),
        button('Try the demo', openDemo),
      ),
      html('p', { class: 'faint' }, 'Your files stay on this computer. The page works offline and sends nothing.'),
    ),
    html(
      'ul',
      {},
      step('See what is wrong', 'Choose a finding, and the view goes to its place on the character.'),
      step('Mend it', 'Apply the repairs, compare before and after, and download the file.'),
      step('Play it', 'Drop a motion or a chair on the character, and download the bake.'),
    ),
    section(`gltf-rigcheck ${VERSION}, and the licences of its parts`, false, () =>
      html('pre', {}, document.querySelector<HTMLTemplateElement>('#licences')?.content.textContent ?? ''),
    ),
  );
}
