import { button, fill, html } from '../viewer/dom.js';
import type { Scene, Sheet } from '../viewer/format.js';
import { Viewer } from '../viewer/viewer.js';
import type { Checked, Core } from './core/core.js';
import type { Source } from './core/protocol.js';
import type { Given } from './files/intake.js';
import type { Asset, Library, Outcome } from './files/library.js';
import type { Job, Jobs } from './jobs.js';
import { MendPanel } from './panels/mend.js';
import { neededFiles } from './panels/needs.js';
import { PlayPanel, type Role } from './panels/play.js';

/** A version is the asset as it was given, or as it has been mended. */
interface Version extends Checked {
  source: Source;
  scene?: Scene;
}

interface Opened {
  asset: Asset;
  before: Version;
  after?: Version;
  current: Version;
  mend: MendPanel;
  play: PlayPanel;
  played?: Scene;
}

export interface WorkbenchOwner {
  /** The sheet is absent until the asset has been checked. */
  showHeader(asset: Asset, sheet: Sheet | undefined, isMended: boolean): void;
  takeFiles(given: Given[], role: Role): void;
}

/** The workbench is the screen of one asset. It keeps the stage, the findings and the panels on the same version. */
export class Workbench {
  readonly #viewer: Viewer;
  readonly #needs = html('div', { class: 'stack' });
  readonly #mend = html('div');
  readonly #play = html('div');
  readonly #versions = {
    before: button('Before', () => this.#switchTo(this.#opened?.before)),
    after: button('After', () => this.#switchTo(this.#opened?.after)),
  };
  #asset: Asset | undefined;
  #opened: Opened | undefined;
  #staged: { scene: Scene; isPlayed: boolean } | undefined;

  constructor(
    private readonly core: Core,
    private readonly jobs: Jobs,
    private readonly library: Library,
    private readonly owner: WorkbenchOwner,
  ) {
    const mendWords = {
      safe: 'The Mend tab has a safe repair for this.',
      unsafe: 'The Mend tab can mend this, if you tick it.',
    };
    this.#viewer = new Viewer(mendWords, (image) => core.transcode(image));
    const { tabs, stage, findings, rig } = this.#viewer;
    tabs.add('Findings', html('div', { class: 'stack' }, this.#needs, findings));
    tabs.add('Mend', this.#mend);
    tabs.add('Play', this.#play);
    tabs.add('Rig', rig);
    tabs.onChange = () => this.#enterTab();
    fill(
      stage.corner,
      html('div', { class: 'versions', role: 'group', 'aria-label': 'Version' }, Object.values(this.#versions)),
    );
  }

  get element(): HTMLElement {
    return this.#viewer.element;
  }

  get asset(): Asset | undefined {
    return this.#asset;
  }

  get isPlaying(): boolean {
    return this.#viewer.tabs.current === 'Play';
  }

  close(): void {
    this.jobs.stop('show', 'mend', 'play', 'download');
    this.#asset = this.#opened = this.#staged = undefined;
    for (const panel of [this.#needs, this.#mend, this.#play, this.#viewer.rig]) fill(panel);
    this.#viewer.showSheet(undefined);
    this.#viewer.stage.clear('');
    this.#viewer.stage.corner.hidden = true;
  }

  /** If a `prop` is given, it is played on the asset at once. */
  open(asset: Asset, prop?: [Role, Asset]): void {
    this.close();
    this.#asset = asset;
    this.#viewer.tabs.select('Findings');
    this.owner.showHeader(asset, undefined, false);
    this.#runShowing(asset, async (job) => {
      const outcome = await this.library.check(asset, job.signal);
      this.#opened = this.#equip(asset, outcome);
      this.#showFindings();
      this.#enterTab(false);
      if (prop) this.play(...prop);
    });
  }

  play(role: Role, prop: Asset): void {
    this.#opened?.play.choose(role, prop);
    this.#viewer.tabs.select('Play');
  }

  /** The library has new assets, or has checked some. */
  refreshMenus(): void {
    this.#opened?.play.refresh();
  }

  /** Checks both versions against the library's new targets. Repairs do not depend on those. */
  checkAgain(): void {
    const opened = this.#opened;
    if (!opened) {
      if (this.#asset) this.open(this.#asset);
      return;
    }
    this.#runShowing(opened.asset, async ({ signal }) => {
      opened.before.sheet = (await this.library.check(opened.asset, signal)).sheet;
      if (opened.after)
        opened.after.sheet = (await this.core.check(opened.after.source, this.library.targets, signal)).sheet;
      for (const version of [opened.before, opened.after]) delete version?.scene;
      this.#showFindings();
    });
  }

  #equip(asset: Asset, outcome: Outcome): Opened {
    const before: Version = { ...outcome };
    const mend = new MendPanel(
      this.core,
      this.jobs,
      outcome.source,
      () => before.sheet,
      async (source, signal) => {
        const after = { ...(await this.core.check(source, this.library.targets, signal)), source };
        opened.after = after;
        this.#switchTo(after);
        return after.sheet;
      },
    );
    const play = new PlayPanel(this.core, this.jobs, this.library, {
      character: () => ({ asset, ...opened.current }),
      showPlayed: (scene) => {
        opened.played = scene;
        this.#stage();
      },
      takeFiles: (given, role) => this.owner.takeFiles(given, role),
    });
    const opened: Opened = { asset, before, current: before, mend, play };
    fill(this.#mend, mend.element);
    fill(this.#play, play.element);
    const addFile = (path: string, file: File) => {
      asset.added.set(path, file);
      asset.outcome = undefined;
      this.open(asset);
    };
    fill(this.#needs, neededFiles(outcome, addFile));
    return opened;
  }

  /** The findings come first, since the scene takes longer. */
  #runShowing(asset: Asset, check: (job: Job) => Promise<void> | void): void {
    this.jobs.run(
      'show',
      async (job) => {
        job.tell(`Checking ${asset.path}`);
        await check(job);
        const version = this.#opened?.current;
        job.tell(`Drawing ${asset.path}`);
        if (version) version.scene ??= await this.core.scene(version.source, this.library.targets, job.signal);
        this.#stage();
      },
      (notice) => {
        this.#staged = undefined;
        this.#viewer.stage.clear(notice);
      },
    );
  }

  #switchTo(version: Version | undefined): void {
    const opened = this.#opened;
    if (!opened || !version || version === opened.current) return;
    opened.current = version;
    this.#showFindings();
    this.#runShowing(opened.asset, () => undefined);
    opened.play.solve();
  }

  #showFindings(): void {
    if (!this.#opened) return;
    const { asset, after, current } = this.#opened;
    this.owner.showHeader(asset, current.sheet, current === after);
    this.#viewer.showSheet(current.sheet, true);
    this.#viewer.stage.corner.hidden = !after;
    this.#versions.before.ariaPressed = String(current !== after);
    this.#versions.after.ariaPressed = String(current === after);
  }

  #enterTab(stages = true): void {
    if (this.#viewer.tabs.current === 'Mend') this.#opened?.mend.open();
    if (this.isPlaying) this.#opened?.play.refresh();
    if (stages) this.#stage();
  }

  /** What is played shows only on its own tab, since findings are about the asset as it is. */
  #stage(): void {
    const played = this.isPlaying ? this.#opened?.played : undefined;
    const scene = played ?? this.#opened?.current.scene;
    if (!scene || scene === this.#staged?.scene) return;
    const isPlayed = played !== undefined;
    const nameOf = (each: Scene) => [each.model?.takes[0]?.name, each.model?.parents.length].join();
    const keeps = this.#staged?.isPlayed === isPlayed && (!isPlayed || nameOf(scene) === nameOf(this.#staged.scene));
    this.#staged = { scene, isPlayed };
    if (isPlayed) this.#viewer.letGo();
    void this.#viewer.showScene(scene, keeps).then((isShown) => {
      if (isShown && isPlayed && !keeps) this.#viewer.stage.play();
    });
  }
}
