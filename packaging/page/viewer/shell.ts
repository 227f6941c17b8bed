import { button, type Child, counted, fill, html } from './dom.js';
import type { Verdict } from './format.js';

/** A file with no verdict has not been checked. */
export interface Listed {
  uri: string;
  verdict?: Verdict;
  summary: string;
}

const WORST_FIRST = ['failed', 'warned', 'passed', undefined];

const badge = (verdict: Verdict | undefined): Child =>
  verdict && html('span', { class: `badge ${verdict}` }, verdict === 'failed' ? 'failed' : 'passed');

/** The shell is the header of the page, over one screen at a time. It has the screen that lists many files. */
export class Shell {
  readonly actions = html('div', { class: 'actions' });
  readonly #back: HTMLElement;
  readonly #title = html('h1', { tabindex: -1 });
  readonly #verdict = html('span', { class: 'verdict', role: 'status' });
  readonly #index = html('main', { class: 'index' });
  readonly #screen = html('div', { class: 'screen' });

  constructor(showAll: () => void) {
    this.#back = button('All files', showAll, { hidden: true });
    const brand = html('span', { class: 'brand' }, 'gltf-rigcheck');
    document.body.append(html('header', {}, brand, this.#back, this.#title, this.#verdict, this.actions), this.#screen);
  }

  get isListing(): boolean {
    return this.#index.isConnected;
  }

  /** The header leads back to the list if the screen is one of `many` files. */
  show(screen: HTMLElement, { uri, verdict, summary }: Listed, many = false): void {
    document.title = uri === '' ? 'gltf-rigcheck' : `${uri} - gltf-rigcheck`;
    this.#title.textContent = uri;
    fill(this.#verdict, badge(verdict), html('span', { class: 'faint' }, summary));
    this.offerList(many);
    if (screen.parentElement === this.#screen) return;
    // The keyboard would else be left on a control that has gone.
    if (this.#screen.hasChildNodes()) this.#title.focus();
    fill(this.#screen, screen);
  }

  offerList(isOffered: boolean): void {
    this.#back.hidden = !isOffered;
  }

  list<File extends Listed>(files: File[], open: (file: File) => void): void {
    const row = (file: File) =>
      html(
        'button',
        { type: 'button', class: 'file', click: () => open(file) },
        html('span', {}, badge(file.verdict)),
        html('span', {}, file.uri),
        html('span', { class: 'faint' }, file.summary),
      );
    const sorted = WORST_FIRST.flatMap((verdict) => files.filter((file) => file.verdict === verdict));
    // The list is made again as files are checked, and the keyboard has to stay on its row.
    const focused = this.#index.querySelector(':focus')?.children[1]?.textContent;
    const rows = sorted.map(row);
    fill(this.#index, html('div', {}, rows));
    rows[sorted.findIndex(({ uri }) => uri === focused)]?.focus({ preventScroll: true });
    const failed = files.filter(({ verdict }) => verdict === 'failed').length;
    const unchecked = files.filter(({ verdict }) => !verdict).length;
    const counts = [failed > 0 && `${String(failed)} failed`, unchecked > 0 && `${String(unchecked)} not checked`];
    this.show(this.#index, {
      uri: counted(files.length, 'file'),
      verdict: failed > 0 ? 'failed' : unchecked > 0 ? undefined : 'passed',
      summary: counts.filter(Boolean).join(', '),
    });
  }
}
