import type { Counts, Fixed, Repair } from '../../../npm/src/api/results.js';
import { button, checkbox, type Child, counted, fill, html, section, sentence } from '../../viewer/dom.js';
import type { Sheet } from '../../viewer/format.js';
import { noteList } from '../../viewer/panels/notes.js';
import type { Core } from '../core/core.js';
import type { Source } from '../core/protocol.js';
import { download, nameWith } from '../files/download.js';
import type { Jobs } from '../jobs.js';

const MOST_LISTED = 200;

const describe = ({ subject, message, effect }: Repair): Child => [
  sentence(message.includes(subject) || subject === 'the asset' ? message : `${subject}: ${message}`),
  effect !== undefined && sentence(effect, 'faint'),
];

const listOf = (repairs: Repair[]): Child => [
  html(
    'ul',
    { class: 'notes' },
    repairs.slice(0, MOST_LISTED).map((repair) => html('li', {}, describe(repair))),
  ),
  repairs.length > MOST_LISTED &&
    html('p', { class: 'faint' }, `There are ${String(repairs.length - MOST_LISTED)} more.`),
];

function comparison(before: Sheet | undefined, after: Sheet | undefined): HTMLElement {
  const row = (name: string, cell: 'th' | 'td', texts: string[]) =>
    html(
      'tr',
      {},
      html('th', {}, name),
      texts.map((text) => html(cell, {}, text)),
    );
  const counts = (kind: keyof Counts) => [before, after].map((sheet) => String(sheet?.[kind] ?? '…'));
  return html(
    'table',
    {},
    row('', 'th', ['Before', 'After']),
    row('Errors', 'td', counts('numErrors')),
    row('Warnings', 'td', counts('numWarnings')),
  );
}

/** Offers the repairs of one asset, makes those that the user wants, and hands the result out. */
export class MendPanel {
  readonly #offers = html('div', { class: 'stack' });
  readonly #result = html('div', { class: 'stack mended' });
  readonly element = html('div', { class: 'stack' }, this.#offers, this.#result);
  readonly #comparison = html('div', { class: 'stack' });
  readonly #ticked = new Set<Repair>();
  #isPlanned = false;

  constructor(
    private readonly core: Core,
    private readonly jobs: Jobs,
    private readonly source: Source,
    /** This gets nothing if no repair was made. */
    private readonly showMended: (mended: Source | undefined) => void,
  ) {}

  /** The repairs are tried out when the panel is first opened, so that each can say what it would do. */
  open(): void {
    if (this.#isPlanned) return;
    this.#isPlanned = true;
    this.jobs.run(
      'mend',
      async (job) => {
        job.tell(`Finding what can be mended in ${this.source.name}`);
        const safe = await this.core.fix(this.source, [], undefined, job.signal);
        const mayGuess = safe.issues.messages.some(({ fix }) => fix === 'unsafe');
        const all = mayGuess ? await this.core.fix(this.source, true, undefined, job.signal) : safe;
        this.#offer(
          safe,
          all.changes.filter(({ fix }) => fix === 'unsafe'),
        );
      },
      (notice) => fill(this.#offers, notice),
    );
  }

  /** A sheet is absent while its version is being checked. */
  compare(before: Sheet | undefined, after: Sheet | undefined): void {
    fill(this.#comparison, comparison(before, after));
  }

  #offer({ changes: safe, issues }: Fixed, guesses: Repair[]): void {
    if (safe.length + guesses.length === 0) {
      const text =
        issues.numErrors + issues.numWarnings > 0
          ? 'Nothing here has a repair that the page can make. Each finding says what to change in your modelling tool.'
          : 'There is nothing to mend.';
      return void fill(this.#offers, html('p', { class: 'notice' }, text));
    }
    const apply = button('', () => this.#apply(), { class: 'button primary' });
    const label = () => {
      const parts = [
        safe.length > 0 && counted(safe.length, 'safe repair'),
        this.#ticked.size > 0 && `${String(this.#ticked.size)} ticked`,
      ];
      apply.disabled = !parts.some(Boolean);
      apply.textContent = apply.disabled ? 'Tick a repair to apply it' : `Apply ${parts.filter(Boolean).join(' and ')}`;
    };
    const tick = (repair: Repair) => (isOn: boolean) => {
      this.#ticked[isOn ? 'add' : 'delete'](repair);
      label();
      // What can be downloaded has to be what the ticks say.
      if (this.#result.hasChildNodes()) this.#apply();
    };
    label();
    fill(
      this.#offers,
      html('p', {}, 'Each repair has been tried on a copy, and says what it did there.'),
      safe.length > 0 &&
        section(`Safe repairs (${String(safe.length)})`, safe.length <= 5, () => [
          html('p', { class: 'faint' }, 'Each of these faults has one right repair.'),
          listOf(safe),
        ]),
      guesses.length > 0 &&
        section(`Unsafe repairs (${String(guesses.length)})`, true, () => [
          html(
            'p',
            { class: 'faint' },
            'These guess, or change how the asset looks or moves. Tick those that you want.',
          ),
          guesses.map((repair) => checkbox(describe(repair), false, tick(repair), { class: 'check guess' }).element),
        ]),
      apply,
    );
  }

  #apply(): void {
    fill(this.#result, html('p', { class: 'faint' }, 'Mending…'));
    this.jobs.run(
      'mend',
      async (job) => {
        job.tell(`Mending ${this.source.name}`);
        const fixed = await this.core.fix(this.source, [...this.#ticked], undefined, job.signal);
        const isChanged = fixed.changes.length > 0;
        this.showMended(isChanged ? { ...this.source, content: new Blob([fixed.bytes]) } : undefined);
        if (isChanged) this.#report(fixed);
        else fill(this.#result, this.#unmade(fixed));
      },
      (notice) => fill(this.#result, notice),
    );
  }

  #unmade(fixed: Fixed): Child {
    const isMade = (repair: Repair) =>
      fixed.changes.some(({ code, pointer }) => code === repair.code && pointer === repair.pointer);
    const unmade = [...this.#ticked].filter((repair) => !isMade(repair));
    return (
      unmade.length > 0 &&
      html(
        'div',
        { class: 'notice warning' },
        'These could not be made alone. They may need another repair to be ticked:',
        listOf(unmade),
      )
    );
  }

  #report(fixed: Fixed): void {
    const name = nameWith(this.source.name, 'mended');
    const hasOtherFiles = Object.keys(this.source.resources).length > 0;
    const packing = html('div');
    fill(
      this.#result,
      this.#comparison,
      this.#unmade(fixed),
      button(`Download ${name}`, () => download(name, fixed.bytes), { class: 'button primary' }),
      hasOtherFiles && [
        html('p', { class: 'faint' }, 'Put it in the same folder as the original, since it uses the same other files.'),
        button('Download it as one .glb', () => this.#downloadPacked(packing)),
        packing,
      ],
      html(
        'p',
        { class: 'faint' },
        'Before and After, over the picture, switch the view and the findings. Your own file is not changed.',
      ),
      noteList('Warnings', fixed.warnings),
      section(`What was changed (${String(fixed.changes.length)})`, false, () => listOf(fixed.changes)),
    );
    this.#result.scrollIntoView({ block: 'nearest' });
  }

  #downloadPacked(notes: HTMLElement): void {
    this.jobs.run(
      'download',
      async (job) => {
        job.tell(`Packing ${this.source.name}`);
        const { bytes, warnings } = await this.core.fix(this.source, [...this.#ticked], 'glb', job.signal);
        fill(notes, noteList('Warnings about the .glb', warnings));
        download(nameWith(this.source.name, 'mended', '.glb'), bytes);
      },
      (notice) => fill(notes, notice),
    );
  }
}
