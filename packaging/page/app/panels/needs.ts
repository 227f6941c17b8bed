// panels/ has the parts of the side that only the page has, and the reports lack.
import { button, type Child, counted, folded, html } from '../../viewer/dom.js';
import { fileInput } from '../files/intake.js';
import type { Outcome } from '../files/library.js';

const MOST_UNFOLDED = 4;

const rows = <Item>(items: Item[], row: (item: Item) => HTMLElement): Child =>
  folded(items, MOST_UNFOLDED, (some) => html('div', { class: 'stack' }, some.map(row)));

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
        rows(missing, row),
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
        rows(standIns, ({ path, name }) =>
          html('code', { class: 'line' }, path === name ? path : `${name} as ${path}`),
        ),
      ),
  ];
}
