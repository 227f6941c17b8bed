import { type Child, html, sentence } from '../dom.js';

/** Lists what the core guessed or noticed while it worked. */
export const noteList = (title: string, notes: string[] = []): Child =>
  notes.length > 0 && [
    html('h2', {}, title),
    html(
      'ul',
      { class: 'notes' },
      notes.map((note) => html('li', {}, sentence(note))),
    ),
  ];
