// This is the script of gltf-rigcheck.html. It takes the files that are given, and shows the screen that suits them.
import { reasonOf } from '../../npm/src/api/error.js';
import { button, fill, html } from '../viewer/dom.js';
import { type Listed, Shell } from '../viewer/shell.js';
import { Core } from './core/core.js';
import { packedText, unpack } from './core/packed.js';
import { acceptDrops, fileInput, type Given } from './files/intake.js';
import { type Asset, Library } from './files/library.js';
import { type Job, Jobs } from './jobs.js';
import type { Role } from './panels/play.js';
import { castOf } from './roles.js';
import { welcome } from './welcome.js';
import { Workbench } from './workbench.js';

// The build puts these here: each built-in engine's profile with its title, and the demo's files, the character first.
declare const ENGINES: [profile: string, title: string][];
declare const DEMO_FILES: string[];

const core = new Core();
const jobs = new Jobs();
const library = new Library(core);
const shell = new Shell(() => {
  showAll();
  checkTheRest();
});
const intake = { count: 0, done: Promise.resolve() };
const banner = html('div', { class: 'banner' });
const workbench = new Workbench(core, jobs, library, {
  showHeader(asset, sheet, isMended) {
    const uri = isMended ? `${asset.path}, mended` : asset.path;
    shell.show(workbench.element, { summary: 'not checked yet', ...sheet, uri }, library.assets.length > 1);
  },
  takeFiles: (given, role) => take(() => Promise.resolve(given), role),
});

function listing(asset: Asset): Listed & { asset: Asset } {
  const { path: uri, outcome, failure } = asset;
  if (outcome) return { ...outcome.sheet, uri, asset };
  return { uri, asset, verdict: failure === undefined ? undefined : 'failed', summary: failure ?? 'not checked yet' };
}

function showAll(): void {
  workbench.close();
  shell.list(library.assets.map(listing), ({ asset }) => workbench.open(asset));
}

async function checkEach(all: Asset[], job: Job): Promise<void> {
  const assets = all.filter(({ outcome }) => !outcome);
  const LISTING_MILLISECONDS = 1000;
  let listed = Date.now();
  try {
    for (const [done, asset] of assets.entries()) {
      const isOneOfMany = assets.length > 1;
      const count = isOneOfMany ? ` (${String(done + 1)} of ${String(assets.length)})` : '';
      job.tell(`Checking ${asset.path}${count}`, isOneOfMany ? done / assets.length : undefined);
      await library.check(asset, job.signal).catch((thrown: unknown) => {
        job.signal.throwIfAborted();
        asset.failure = reasonOf(thrown);
      });
      if (Date.now() - listed < LISTING_MILLISECONDS) continue;
      if (shell.isListing) showAll();
      listed = Date.now();
    }
  } finally {
    if (shell.isListing) showAll();
    workbench.refreshMenus();
  }
}

function checkTheRest(): void {
  const isWaiting = (asset: Asset) => !asset.outcome && asset.failure === undefined && asset !== workbench.asset;
  jobs.run('library', (job) => checkEach(library.assets.filter(isWaiting), job), showBanner);
}

function showBanner(notice: HTMLElement): void {
  fill(
    banner,
    notice,
    button('Close', () => fill(banner)),
  );
}

/** Opens what was given. A motion or a chair is played on the character, and anything is if the user gave it a `role`. */
async function route(given: Given[], role: Role | undefined, job: Job): Promise<void> {
  const open = workbench.asset;
  job.signal.throwIfAborted();
  // What the files are for depends on what the open asset is, and lacks.
  await checkEach(workbench.assetsInUse, job);
  const { added, served } = library.add(given, workbench.assetsInUse);
  const [first] = added;
  if (!first) {
    if (served.length === 0) showBanner(nothingToOpen(given));
    workbench.takeNote(served);
  } else if (role && open === workbench.asset) {
    workbench.play(role, first);
  } else if (added.length === 1 && (!open || first.path === open.path)) {
    workbench.open(first);
  } else {
    if (added.length <= 2) await checkEach(added, job);
    const cast = castOf(added, workbench.asset, workbench.isPlaying);
    if (cast && cast[0] !== workbench.asset) workbench.open(cast[0]);
    if (cast) workbench.play(cast[1], cast[2]);
    else if (added.length === 1) workbench.open(first);
    else showAll();
  }
  if (workbench.asset) shell.offerList(library.assets.length > 1);
  checkTheRest();
}

function nothingToOpen(given: Given[]): HTMLElement {
  const what = given.length === 1 ? `${given[0]?.path ?? ''} is no` : 'Among these files there is no';
  return html(
    'p',
    { class: 'notice warning', role: 'alert' },
    `${what} .glb, .gltf, .vrm, .vrma or .bvh file, and no open file needs ${given.length === 1 ? 'it' : 'them'}.`,
  );
}

/** Each drop waits for the one before, since what it means depends on that. */
function take(list: (signal: AbortSignal) => Promise<Given[]>, role?: Role): void {
  fill(banner);
  const work = (job: Job) => {
    job.tell('Looking for assets');
    const turn = intake.done.then(async () => route(await list(job.signal), role, job));
    intake.done = turn.catch(() => undefined);
    return turn;
  };
  jobs.run(`intake ${String(++intake.count)}`, work, showBanner);
}

function openDemo(): void {
  const unpacked = async (path: string) => ({ path, file: new File([await unpack(packedText(path))], path) });
  const work = async (job: Job) => {
    job.tell('Opening the demo');
    const { added } = library.add(await Promise.all(DEMO_FILES.map(unpacked)), []);
    const character = added.find(({ path }) => path === DEMO_FILES[0]);
    if (character) workbench.open(character);
    checkTheRest();
  };
  jobs.run('intake', work, showBanner);
}

function engineMenu(): HTMLElement {
  const change = () => {
    jobs.stop('library');
    library.setTargets(menu.value === '' ? [] : [menu.value]);
    workbench.refresh();
    checkTheRest();
  };
  const options = [['', 'None'], ...ENGINES].map(([value, title]) => html('option', { value }, title));
  const menu = html('select', { change }, options);
  return html('label', { class: 'engine' }, 'Engine ', menu);
}

const takeChosen = (given: Given[]) => take(() => Promise.resolve(given));
const input = fileInput(takeChosen, 'files');
input.hidden = true;
const openFiles = () => input.click();
const openFolder = () => fileInput(takeChosen, 'folder').click();
fill(shell.actions, engineMenu(), input, button('Open files…', openFiles), button('Open a folder…', openFolder));
document.body.append(banner, jobs.element);
acceptDrops(take);
shell.show(welcome({ openFiles, openFolder, openDemo }), { uri: '', summary: '' });
