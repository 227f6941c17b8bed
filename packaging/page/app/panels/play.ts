import type { Baked } from '../../../npm/src/api/results.js';
import { button, checkbox, type Child, counted, fill, html } from '../../viewer/dom.js';
import type { Scene } from '../../viewer/format.js';
import { seconds } from '../../viewer/names.js';
import { noteList } from '../../viewer/panels/notes.js';
import type { Contents, Core, Playing } from '../core/core.js';
import type { Source } from '../core/protocol.js';
import { download, nameWith } from '../files/download.js';
import { fileInput, type Given } from '../files/intake.js';
import type { Asset, Library } from '../files/library.js';
import type { Jobs } from '../jobs.js';
import { neededFiles } from './needs.js';

export type Role = 'motion' | 'chair';

interface Character {
  asset: Asset;
  source: Source;
  contents: Contents;
}

/** The panel plays on whichever version of the character is on show. */
export interface PlayOwner {
  /** There is none until it has been checked. */
  character(): Character | undefined;
  /** With no scene, nothing is played and the character is shown as it is. */
  showPlayed(scene: Scene | undefined): void;
  takeFiles(given: Given[], role: Role): void;
}

const FITS: Record<Role, (contents: Contents) => boolean> = {
  motion: ({ clips }) => clips > 0,
  chair: ({ seats }) => seats.length > 0,
};

function bakeSummary(name: string, { clips, warnings }: Baked, known: string[]): Child {
  const worst = (measure: 'worstDegrees' | 'worstMetres') => Math.max(0, ...clips.map((clip) => clip[measure]));
  const [degrees, millimetres] = [worst('worstDegrees').toFixed(2), (1000 * worst('worstMetres')).toFixed(2)];
  const jumps = clips.flatMap((clip) => clip.jumps.map(({ subject, time }) => `${subject} jumps at ${seconds(time)}`));
  const text =
    clips.length > 0
      ? `${name} has new keys in ${counted(clips.length, 'clip')}. They stray at most ${degrees}° and ${millimetres} mm from the solved poses.`
      : `${name} needed no new keys.`;
  const others = [...warnings.filter((warning) => !known.includes(warning)), ...jumps.slice(0, 10)];
  return [html('p', { class: 'notice passed' }, text), noteList('About the keys', others)];
}

/** Chooses a motion or a chair for the character, has the core solve it, and hands the bake out. */
export class PlayPanel {
  readonly #menus = { motion: this.#menu('motion'), chair: this.#menu('chair') };
  readonly #seat = html('select', { 'aria-label': 'Seat', change: () => this.solve() });
  readonly #plantFeet = this.#switch('Plant the feet');
  readonly #noSprings = html('span', {}, ' (it has none)');
  readonly #springs = this.#switch(['Swing the springs', this.#noSprings]);
  readonly #sitArms = this.#switch('Rest the hands on the thighs', true);
  readonly #measure = this.#switch('Measure the body on its mesh');
  readonly #download = button('Download the bake', () => this.#bake(), { class: 'button primary' });
  readonly #needs = html('div', { class: 'stack' });
  readonly #baked = html('div', { class: 'stack' });
  readonly #notes = html('div', { class: 'stack' });
  readonly element: HTMLElement;
  /** Assets are chosen by their paths, so that a new export of one takes its place. */
  readonly #chosen: Record<Role, string> = { motion: '', chair: '' };
  #shownNotes: string[] = [];

  constructor(
    private readonly core: Core,
    private readonly jobs: Jobs,
    private readonly library: Library,
    private readonly owner: PlayOwner,
  ) {
    const field = (role: Role, name: string) => {
      const choose = () => fileInput((given) => owner.takeFiles(given, role), 'files').click();
      const label = html('label', { for: role }, html('b', {}, name));
      return html(
        'div',
        { class: 'field' },
        label,
        this.#menus[role],
        button('Open…', choose, { 'aria-label': `Open a ${role}` }),
      );
    };
    this.element = html(
      'div',
      { class: 'stack' },
      html('p', { class: 'faint' }, 'Drop a motion (.vrma, .glb or .bvh) or a chair on the page, or choose one here.'),
      field('motion', 'Motion'),
      this.#plantFeet.element,
      this.#springs.element,
      field('chair', 'Chair'),
      this.#seat,
      this.#sitArms.element,
      this.#measure.element,
      this.#needs,
      this.#download,
      this.#baked,
      this.#notes,
    );
  }

  /** These are the motion and the chair. */
  get props(): Asset[] {
    return [this.#asset('motion'), this.#asset('chair')].filter((asset) => asset !== undefined);
  }

  reset(): void {
    Object.assign(this.#chosen, { motion: '', chair: '' });
    this.#springs.input.checked = false;
    this.solve();
  }

  /** Plays an asset in place of whatever played before. */
  choose(role: Role, asset: Asset): void {
    Object.assign(this.#chosen, { motion: '', chair: '', [role]: asset.path });
    this.solve();
  }

  /** Brings the menus up to date with the library, and offers only the switches that apply. */
  refresh(): void {
    const character = this.owner.character();
    for (const role of ['motion', 'chair'] as const) {
      const fitting = this.library.assets.filter(
        ({ path, outcome }) => path === this.#chosen[role] || (outcome && FITS[role](outcome.contents)),
      );
      const none = role === 'motion' && character?.contents.clips ? 'Its own clips' : 'None';
      fill(
        this.#menus[role],
        html('option', { value: '' }, none),
        fitting.map(({ path }) => html('option', { value: path, selected: path === this.#chosen[role] }, path)),
      );
    }
    const [seats, seat] = [this.#asset('chair')?.outcome?.contents.seats ?? [], this.#seat.value];
    fill(
      this.#seat,
      seats.map(({ node, name }) => html('option', { value: node, selected: String(node) === seat }, name)),
    );
    this.#seat.hidden = seats.length < 2;
    this.#plantFeet.input.disabled = this.#chosen.motion === '';
    this.#springs.input.disabled = !character?.contents.springs;
    this.#noSprings.hidden = character?.contents.springs !== 0;
    this.#sitArms.element.hidden = this.#measure.element.hidden = this.#chosen.chair === '';
  }

  solve(): void {
    this.jobs.stop('play', 'download');
    this.refresh();
    fill(this.#baked);
    fill(this.#notes);
    this.#shownNotes = [];
    fill(this.#needs);
    const character = this.owner.character();
    this.#download.disabled = !character;
    if (!character) return;
    if (this.#chosen.motion === '' && this.#chosen.chair === '' && !isOn(this.#springs)) {
      this.owner.showPlayed(undefined);
      return;
    }
    this.jobs.run(
      'play',
      async (job) => {
        job.tell(`Posing ${character.source.name}`);
        const playing = await this.#playing(character, job.signal);
        const scene = await this.core.preview(character.source, playing, job.signal);
        this.#shownNotes = scene.notes ?? [];
        this.#download.disabled = false;
        fill(this.#notes, noteList('What the bake guessed or noticed', scene.notes));
        this.owner.showPlayed(scene);
      },
      (notice) => {
        this.#download.disabled = true;
        fill(this.#notes, notice);
        this.owner.showPlayed(undefined);
      },
    );
  }

  #menu(role: Role): HTMLSelectElement {
    const change = () => {
      this.#chosen[role] = menu.value;
      this.solve();
    };
    const menu = html('select', { id: role, change });
    return menu;
  }

  #switch(label: Child, isOn = false): ReturnType<typeof checkbox> {
    return checkbox(label, isOn, () => this.solve());
  }

  #asset(role: Role): Asset | undefined {
    return this.library.assets.find(({ path }) => path === this.#chosen[role]);
  }

  async #playing(character: Character, signal: AbortSignal): Promise<Playing> {
    const sourceOf = async (asset: Asset | undefined) => {
      return asset === character.asset ? character.source : asset && (await this.library.check(asset, signal)).source;
    };
    const [motion, sit] = [await sourceOf(this.#asset('motion')), await sourceOf(this.#asset('chair'))];
    signal.throwIfAborted();
    this.refresh();
    const needsOf = (prop: Asset) =>
      prop !== character.asset &&
      prop.outcome &&
      neededFiles(prop.outcome, (path, file) => {
        this.library.supply(prop, path, file);
        this.solve();
      });
    fill(this.#needs, this.props.map(needsOf));
    const seating = {
      seat: this.#seat.hidden ? undefined : Number(this.#seat.value),
      sitArms: isOn(this.#sitArms),
      thickness: { mesh: isOn(this.#measure) },
    };
    return {
      files: { motion, sit },
      options: { plantFeet: isOn(this.#plantFeet), springs: isOn(this.#springs), ...(sit && seating) },
    };
  }

  #bake(): void {
    const character = this.owner.character();
    if (!character) return;
    this.jobs.run(
      'download',
      async (job) => {
        const { source } = character;
        job.tell(`Baking ${source.name}`);
        const baked = await this.core.bake(source, await this.#playing(character, job.signal), job.signal);
        const name = nameWith(source.name, 'baked', '.glb');
        download(name, baked.bytes);
        fill(this.#baked, bakeSummary(name, baked, this.#shownNotes));
      },
      (notice) => fill(this.#baked, notice),
    );
  }
}

const isOn = ({ input }: { input: HTMLInputElement }): boolean => input.checked && !input.disabled;
