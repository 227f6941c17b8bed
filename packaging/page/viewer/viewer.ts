import { fill, html } from './dom.js';
import type { Scene, Sheet, ShownFinding } from './format.js';
import { findingList, type MendWords } from './panels/findings.js';
import { rigLists } from './panels/rig.js';
import { Tabs } from './panels/tabs.js';
import type { Transcoder } from './stage/images.js';
import { Stage } from './stage/stage.js';

/** Puts the stage beside the panels, and marks on it what is chosen in them. The owner adds the panels that it wants. */
export class Viewer {
  readonly stage: Stage;
  readonly tabs = new Tabs();
  readonly findings = html('div', { class: 'findings' });
  readonly rig = html('div');
  readonly element: HTMLElement;
  #sheet: Sheet | undefined;
  /** The scene on show has the marks of this sheet's findings. */
  #sheetOfScene: Sheet | undefined;
  /** The user chose this finding, which the version on show may lack. */
  #wanted: ShownFinding | undefined;
  /** A finding has been chosen before its scene came, so the camera has yet to go there. */
  #owesVisit = false;
  #chosen: { row: HTMLElement; finding?: number } | undefined;

  constructor(
    private readonly mendWords: MendWords,
    transcode?: Transcoder,
  ) {
    this.stage = new Stage(transcode);
    this.element = html('main', { class: 'viewer' }, this.stage.element, this.tabs.element);
  }

  /** The findings can be read and chosen before their scene has come. Another version of a sheet keeps the choice. */
  showSheet(sheet: Sheet | undefined, keeps = false): void {
    if (!keeps) this.#wanted = undefined;
    else if (sheet === this.#sheet) return;
    this.#sheet = sheet;
    this.#chosen = undefined;
    const choose = (index: number, row: HTMLElement) => {
      if (!this.#toggle(row, index)) return;
      this.#wanted = sheet?.findings[index];
      this.#markFinding(true);
      row.scrollIntoView({ block: 'nearest' });
    };
    const { list, cards } = sheet ? findingList(sheet, this.mendWords, choose) : { list: [], cards: [] };
    fill(this.findings, list);
    const wanted = this.#wanted;
    const index = sheet?.findings.findIndex(({ code, pointer }) => code === wanted?.code && pointer === wanted.pointer);
    const card = cards[index ?? -1];
    if (card) this.#toggle(card, index);
    this.#wanted = wanted;
  }

  /**
   * Shows a scene that was made for the findings of `sheet`, and says whether it is now on show. Another version of the
   * same asset `keeps` the camera and the instant.
   */
  async showScene(scene: Scene, keeps: boolean, sheet: Sheet | undefined): Promise<boolean> {
    const actions = {
      chooseNodes: (nodes: number[], row: HTMLElement) => this.chooseNodes(nodes, row),
      playClip: (animation: number) => this.stage.playClip(animation),
    };
    const order = scene.model?.parentsFirst ?? scene.rig?.nodes.map(({ node }) => node) ?? [];
    fill(
      this.rig,
      scene.rig ? rigLists(scene.rig, order, actions) : html('p', { class: 'faint' }, 'There is no rig to list.'),
    );
    const isShown = await this.stage.show(scene, keeps);
    if (isShown) this.#sheetOfScene = sheet;
    if (isShown) this.#markFinding(!keeps);
    return isShown;
  }

  chooseNodes(nodes: number[], row: HTMLElement): void {
    if (this.#toggle(row)) this.stage.markNodes(nodes);
  }

  /** Takes the marks away, and leaves nothing chosen. */
  letGo(): void {
    if (this.#chosen) this.#toggle(this.#chosen.row);
  }

  /** Choosing the same row again lets go of it. Says whether it is now chosen. */
  #toggle(row: HTMLElement, finding?: number): boolean {
    this.#wanted = undefined;
    const wasChosen = this.#chosen?.row === row;
    this.#chosen?.row.setAttribute('aria-pressed', 'false');
    row.setAttribute('aria-pressed', String(!wasChosen));
    this.#chosen = wasChosen ? undefined : { row, finding };
    if (wasChosen) this.stage.markNodes([]);
    return !wasChosen;
  }

  #markFinding(goesThere: boolean): void {
    const index = this.#chosen?.finding ?? -1;
    const finding = this.#sheet?.findings[index];
    this.#owesVisit = finding !== undefined && (this.#owesVisit || goesThere);
    if (!finding || this.#sheet !== this.#sheetOfScene) return;
    this.stage.markFinding(finding, index, this.#owesVisit);
    this.#owesVisit = false;
  }
}
