import { type Child, folded, html, sentence } from '../dom.js';

const MOST_UNFOLDED = 6;

const bullets = (notes: string[]): HTMLElement =>
  html(
    'ul',
    { class: 'notes' },
    notes.map((note) => html('li', {}, sentence(note))),
  );

/** Lists what the core guessed or noticed while it worked. */
export const noteList = (title: string, notes: string[] = []): Child =>
  notes.length > 0 && [html('h2', {}, title), folded(notes, MOST_UNFOLDED, bullets)];
