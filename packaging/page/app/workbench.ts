import { button, fill, html } from '../viewer/dom.js';
import type { Scene, Sheet } from '../viewer/format.js';
import { Viewer } from '../viewer/viewer.js';
import type { Contents, Core } from './core/core.js';
import type { Source } from './core/protocol.js';
import type { Given } from './files/intake.js';
import type { Asset, Library, Outcome } from './files/library.js';
import type { Jobs } from './jobs.js';
import { MendPanel } from './panels/mend.js';
import { neededFiles } from './panels/needs.js';
import { PlayPanel, type Role } from './panels/play.js';

/** A version is the asset as it was given, or as it has been mended. */
interface Version {
  source: Source;
  contents: Contents;
  /** The sheet and the scene hold only for these targets. */
  checked?: { targets: readonly string[]; sheet: Sheet; scene?: Scene };
}

/** This is the user's work on one asset. It lasts until the asset gets other files. */
interface Work {
  supplied: Asset['supplied'];
  before: Version;
  after?: Version;
  current: Version;
  mend: MendPanel;
}

export interface WorkbenchOwner {
  /** The sheet is absent until the asset has been checked. */
  showHeader(asset: Asset, sheet: Sheet | undefined, isMended: boolean): void;
  takeFiles(given: Given[], role: Role): void;
}

const MEND_WORDS = {
  safe: 'The Mend tab has a safe repair for this.',
  unsafe: 'The Mend tab can mend this, if you tick it.',
};

/** The workbench is the screen of one asset. It keeps the stage, the findings and the panels on the same version. */
export class Workbench {
  readonly #viewer: Viewer;
  readonly #play: PlayPanel;
  readonly #needs = html('div', { class: 'stack' });
  readonly #mend = html('div');
  readonly #versions = {
    before: button('Before', () => this.#switchTo(this.#work?.before)),
    after: button('After', () => this.#switchTo(this.#work?.after)),
  };
  readonly #works = new WeakMap<Asset, Work>();
  #asset: Asset | undefined;
  #work: Work | undefined;
  #played: Scene | undefined;
  #staged: { scene: Scene; isPlayed: boolean } | undefined;

  constructor(
    private readonly core: Core,
    private readonly jobs: Jobs,
    private readonly library: Library,
    private readonly owner: WorkbenchOwner,
  ) {
    this.#viewer = new Viewer(MEND_WORDS, (image) => core.transcode(image));
    this.#play = new PlayPanel(core, jobs, library, {
      character: () => this.#asset && this.#work && { asset: this.#asset, ...this.#work.current },
      showPlayed: (scene) => {
        this.#played = scene;
        this.#stage();
      },
      takeFiles: (given, role) => owner.takeFiles(given, role),
    });
    const { tabs, stage, findings, rig } = this.#viewer;
    tabs.add('Findings', html('div', { class: 'stack' }, this.#needs, findings));
    tabs.add('Mend', this.#mend);
    tabs.add('Play', this.#play.element);
    tabs.add('Rig', rig);
    tabs.onChange = () => {
      this.#enterTab();
      this.#stage();
    };
    const versions = Object.values(this.#versions);
    fill(stage.corner, html('div', { class: 'versions', role: 'group', 'aria-label': 'Version' }, versions));
  }

  get element(): HTMLElement {
    return this.#viewer.element;
  }

  get asset(): Asset | undefined {
    return this.#asset;
  }

  /** These are the open asset, and what is played on it. */
  get assetsInUse(): Asset[] {
    return this.#asset ? [this.#asset, ...this.#play.props] : [];
  }

  get isPlaying(): boolean {
    return this.#viewer.tabs.current === 'Play';
  }

  close(): void {
    this.#leaveWork();
    this.#asset = this.#staged = undefined;
    this.#play.reset();
    this.#viewer.showSheet(undefined);
    this.#viewer.stage.clear('');
  }

  /** A new export of the open asset, or that asset with other files, keeps the tab, the camera and what is played. */
  open(asset: Asset): void {
    if (asset.path === this.#asset?.path) {
      this.#leaveWork();
    } else {
      this.close();
      this.#viewer.tabs.select('Findings');
    }
    this.#asset = asset;
    this.refresh();
  }

  play(role: Role, prop: Asset): void {
    this.#play.choose(role, prop);
    this.#viewer.tabs.select('Play');
  }

  /** These assets have been given files that they need. */
  takeNote(served: Asset[]): void {
    if (this.#asset && served.includes(this.#asset)) this.open(this.#asset);
    else if (this.#play.props.some((prop) => served.includes(prop))) this.#play.solve();
  }

  /** The library has new assets, or has checked some. */
  refreshMenus(): void {
    this.#play.refresh();
  }

  /** Shows the current version for the library's targets. Its findings come first, since the scene takes longer. */
  refresh(): void {
    const asset = this.#asset;
    if (!asset) return;
    this.#showFindings();
    this.jobs.run(
      'show',
      async (job) => {
        job.tell(`Checking ${asset.path}`);
        const { targets } = this.library;
        const outcome = await this.library.check(asset, job.signal);
        job.signal.throwIfAborted();
        const isNew = !this.#work;
        const { before, after, current } = (this.#work ??= this.#takeUpWork(asset, outcome));
        if (before.checked?.targets !== targets) before.checked = { targets, sheet: outcome.sheet };
        if (after && after.checked?.targets !== targets)
          after.checked = { targets, sheet: (await this.core.check(after.source, targets, job.signal)).sheet };
        this.#showFindings();
        this.#enterTab();
        if (isNew) this.#play.solve();
        job.tell(`Drawing ${asset.path}`);
        if (current.checked) current.checked.scene ??= await this.core.scene(current.source, targets, job.signal);
        this.#stage();
      },
      (notice) => {
        this.#staged = undefined;
        this.#viewer.stage.clear(notice);
      },
    );
  }

  #leaveWork(): void {
    this.jobs.stop('show', 'play', 'download');
    this.jobs.cancel('mend');
    // A scene may be large, and is soon made again.
    for (const version of [this.#work?.before, this.#work?.after]) delete version?.checked?.scene;
    this.#work = this.#played = undefined;
    for (const panel of [this.#needs, this.#mend, this.#viewer.rig]) fill(panel);
  }

  #takeUpWork(asset: Asset, outcome: Outcome): Work {
    const earlier = this.#works.get(asset);
    const work = earlier?.supplied === asset.supplied ? earlier : this.#startWork(asset, outcome);
    this.#works.set(asset, work);
    fill(this.#mend, work.mend.element);
    const addFile = (path: string, file: File) => {
      this.library.supply(asset, path, file);
      this.open(asset);
      this.#viewer.tabs.focus();
    };
    fill(this.#needs, neededFiles(outcome, addFile));
    return work;
  }

  #startWork({ supplied }: Asset, { source, contents }: Outcome): Work {
    const before = { source, contents };
    const mend = new MendPanel(this.core, this.jobs, source, (mended) => {
      work.after = mended && { source: mended, contents };
      this.#switchTo(work.after ?? before);
    });
    const work: Work = { supplied, before, current: before, mend };
    return work;
  }

  #switchTo(version: Version | undefined): void {
    if (!this.#work || !version) return;
    const isOther = version !== this.#work.current;
    this.#work.current = version;
    this.refresh();
    if (isOther) this.#play.solve();
  }

  /** Gives nothing that was found for other targets, so an old verdict never stands under a new engine's name. */
  #checked(version: Version | undefined): Version['checked'] {
    return version?.checked?.targets === this.library.targets ? version.checked : undefined;
  }

  #showFindings(): void {
    if (!this.#asset) return;
    const { before, after, current, mend } = this.#work ?? {};
    const [sheet, isMended] = [this.#checked(current)?.sheet, after !== undefined && current === after];
    this.owner.showHeader(this.#asset, sheet, isMended);
    this.#viewer.showSheet(sheet, true);
    mend?.compare(this.#checked(before)?.sheet, this.#checked(after)?.sheet);
    this.#viewer.stage.corner.hidden = !after;
    this.#versions.before.ariaPressed = String(!isMended);
    this.#versions.after.ariaPressed = String(isMended);
  }

  #enterTab(): void {
    if (this.#viewer.tabs.current === 'Mend') this.#work?.mend.open();
    if (this.isPlaying) this.#play.refresh();
  }

  /** What is played shows only on its own tab, since findings are about the asset as it is. */
  #stage(): void {
    const played = this.isPlaying ? this.#played : undefined;
    // The old picture stays until the new poses have come, so that the camera and the instant can be kept.
    if (!played && this.isPlaying && this.#staged?.isPlayed && this.jobs.isRunning('play')) return;
    const scene = played ?? this.#checked(this.#work?.current)?.scene;
    if (!scene || scene === this.#staged?.scene) return;
    const isPlayed = played !== undefined;
    const nameOf = (each: Scene) => [each.model?.takes[0]?.name, each.model?.parents.length].join();
    const keeps = this.#staged?.isPlayed === isPlayed && (!isPlayed || nameOf(scene) === nameOf(this.#staged.scene));
    this.#staged = { scene, isPlayed };
    if (isPlayed) this.#viewer.letGo();
    void this.#viewer
      .showScene(scene, keeps, isPlayed ? undefined : this.#checked(this.#work?.current)?.sheet)
      .then((isShown) => {
        if (isShown && isPlayed && !keeps) this.#viewer.stage.play();
      });
  }
}
