import { type Child, html, section, sentence } from '../dom.js';

const MOST_UNFOLDED = 6;

const bullets = (notes: string[]): HTMLElement =>
  html(
    'ul',
    { class: 'notes' },
    notes.map((note) => html('li', {}, sentence(note))),
  );

/** Lists what the core guessed or noticed while it worked. */
export function noteList(title: string, notes: string[] = []): Child {
  const rest = notes.slice(MOST_UNFOLDED);
  return (
    notes.length > 0 && [
      html('h2', {}, title),
      bullets(notes.slice(0, MOST_UNFOLDED)),
      rest.length > 0 && section(`${String(rest.length)} more`, false, () => bullets(rest)),
    ]
  );
}
