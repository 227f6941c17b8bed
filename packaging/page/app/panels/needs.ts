// panels/ has the parts of the side that only the page has, and the reports lack.
import { button, type Child, counted, html, section } from '../../viewer/dom.js';
import { fileInput } from '../files/intake.js';
import type { Outcome } from '../files/library.js';

function folded<Item>(items: Item[], row: (item: Item) => HTMLElement): Child {
  const MOST_UNFOLDED = 4;
  const rest = items.slice(MOST_UNFOLDED);
  return [
    items.slice(0, MOST_UNFOLDED).map(row),
    rest.length > 0 &&
      section(`${String(rest.length)} more`, false, () => html('div', { class: 'stack' }, rest.map(row))),
  ];
}

/** Names the files that an asset lacks, each with a button to add it, and those that stand in for one. */
export function neededFiles({ source, missing, standIns }: Outcome, add: (path: string, file: File) => void): Child {
  const row = (path: string) => {
    const choose = () => fileInput(([given]) => given && add(path, given.file), 'file').click();
    return html(
      'div',
      { class: 'spread' },
      html('code', {}, path),
      button('Add…', choose, { 'aria-label': `Add ${path}` }),
    );
  };
  return [
    missing.length > 0 &&
      html(
        'div',
        { class: 'notice warning missing' },
        html('b', {}, `${source.name} needs ${counted(missing.length, 'other file')}`),
        html(
          'p',
          {},
          `A page sees only the files that you give it. Drop ${missing.length > 1 ? 'them' : 'it'} here, or drop the whole folder.`,
        ),
        folded(missing, row),
      ),
    standIns.length > 0 &&
      html(
        'div',
        { class: 'notice stand-ins' },
        html(
          'p',
          {},
          'The page cannot see where files lie on your disk, and takes it that these are the ones that are meant:',
        ),
        folded(standIns, ({ path, name }) =>
          html('code', { class: 'line' }, path === name ? path : `${name} as ${path}`),
        ),
      ),
  ];
}
