// Shows the index, or the asset that the address names.

const MODE = document.body.dataset.mode;
const ENTRIES = [...document.querySelectorAll('script.entry')].map((element) => JSON.parse(element.textContent));
const VERDICTS = { failed: 'failed', warned: 'passed', passed: 'passed' };
const views = new Views((node) => choose({ nodes: [node] }));

/** @type {(choice: Choice, element?: Element) => void} Choosing the same again clears it. */
function choose(choice, element) {
  const wasChosen = element?.classList.contains('chosen');
  document.querySelector('.chosen')?.classList.remove('chosen');
  if (!wasChosen) element?.classList.add('chosen');
  views.choice = wasChosen ? { nodes: [] } : choice;
  if (!byId('views').hidden) views.draw();
}

/** @type {(verdict: string) => HTMLElement} */
const badge = (verdict) => html('span', { class: `badge ${verdict}` }, VERDICTS[verdict]);

/** @type {(title: string, verdict: string, summary: string) => void} */
function showHeader(title, verdict, summary) {
  document.title = `${title} - gltf-rigcheck ${MODE}`;
  byId('title').textContent = title;
  byId('verdict').replaceChildren(MODE === 'validate' ? badge(verdict) : '');
  byId('summary').textContent = summary;
}

function showIndex() {
  const failed = ENTRIES.filter(({ verdict }) => verdict === 'failed').length;
  showHeader(`${ENTRIES.length} files`, failed > 0 ? 'failed' : 'passed', failed > 0 ? `${failed} failed` : '');
  const links = Object.keys(VERDICTS).flatMap((worst) =>
    ENTRIES.map(
      ({ uri, verdict, summary }, index) =>
        verdict === worst &&
        html(
          'a',
          { class: 'card', href: `#${index + 1}` },
          badge(verdict),
          html('span', {}, uri),
          html('span', { class: 'faint' }, summary),
        ),
    ),
  );
  byId('index').replaceChildren(html('div', {}, links));
}

/** @type {(asset: object, take: object | undefined, frame: number, isNewTake: boolean) => void} */
function showPose(asset, take, frame, isNewTake) {
  views.pose = solvePose(asset, take, frame);
  if (!isNewTake) return views.draw();
  const SAMPLES = 12;
  const last = (take?.times.length ?? 1) - 1;
  const frames = new Set(Array.from({ length: SAMPLES + 1 }, (_, index) => Math.round((index * last) / SAMPLES)));
  views.fit(boundsOf([...frames].map((each) => solvePose(asset, take, each))));
}

/** @param {number} index */
function showAsset(index) {
  const { uri, verdict, summary } = ENTRIES[index];
  const asset = JSON.parse(document.querySelectorAll('script.asset')[index].textContent);
  showHeader(uri, verdict, summary);
  byId('views').hidden = !asset.scene;
  byId('not-drawn').hidden = Boolean(asset.scene);
  byId('not-drawn').textContent = asset.whyNotDrawn ?? 'Its transforms are too large to draw.';
  Object.assign(views, { asset, choice: { nodes: [] } });

  const timeline = asset.scene?.takes && new Timeline(asset, (...frame) => showPose(asset, ...frame), choose);
  const listsRig = MODE === 'inspect' || (MODE === 'validate' && asset.findings.every(({ severity }) => severity > 1));
  const panels = [
    timeline?.elements,
    findingPanels(asset, MODE === 'validate', choose),
    asset.rig && rigPanels(asset.rig, listsRig, choose),
  ];
  byId('panels').replaceChildren(...panels.flat().filter(Boolean));
  if (timeline) timeline.showTake(asset.scene.takes[0]);
  else if (asset.scene) showPose(asset, undefined, 0, true);
}

function route() {
  const index = ENTRIES.length === 1 ? 0 : Number(location.hash.slice(1)) - 1;
  const isAsset = index in ENTRIES;
  byId('index').hidden = isAsset;
  byId('asset').hidden = !isAsset;
  byId('back').hidden = !isAsset || ENTRIES.length === 1;
  if (isAsset) showAsset(index);
  else showIndex();
}

addEventListener('hashchange', route);
route();
