// The lists beside the pictures: findings, and the parts of the rig.

const SEVERITIES = ['error', 'warning', 'info', 'hint'];

/** @typedef {(choice: Choice, element: Element) => void} OnChoose */

/** @type {(title: string, isOpen: boolean, children: Child[]) => HTMLElement | false} */
const panel = (title, isOpen, children) =>
  children.length > 0 &&
  html('details', { class: 'card', open: isOpen }, html('summary', {}, html('h2', {}, title)), children);

/** @type {(text: string, remark: string, attributes?: object) => HTMLElement} With a `click`, it is a button. */
const row = (text, remark, attributes = {}) =>
  html(
    attributes.click ? 'button' : 'div',
    { class: 'row', ...attributes },
    html('span', {}, text),
    html('span', { class: 'faint' }, remark),
  );

/** @type {(finding: object, onChoose: OnChoose) => HTMLElement} */
function findingCard(finding, onChoose) {
  const { code, severity, message, help, why, pointer, offset, line, column } = finding;
  const place = [line && `line ${line}, column ${column}`, pointer, offset !== undefined && `byte ${offset}`];
  return html(
    'button',
    { class: 'finding', 'data-code': code, click: (event) => onChoose(finding, event.currentTarget) },
    html('small', { class: `badge ${SEVERITIES[severity]}` }, SEVERITIES[severity]),
    html('code', { class: 'faint' }, ` ${code}`),
    html('span', {}, message),
    html('span', {}, html('b', {}, 'Fix: '), help),
    html('span', { class: 'more faint' }, why),
    html('span', { class: 'more faint' }, html('code', {}, place.filter(Boolean).join('  '))),
  );
}

/** @type {(asset: object, isOpen: boolean, onChoose: OnChoose) => Child[]} */
function findingPanels({ findings, unlisted }, isOpen, onChoose) {
  const cards = (isGrave) =>
    findings.filter(({ severity }) => severity <= 1 === isGrave).map((each) => findingCard(each, onChoose));
  const [grave, minor] = [cards(true), cards(false)];
  return [
    panel(`Errors and warnings (${grave.length})`, isOpen, grave),
    panel(`Information and hints (${minor.length})`, false, minor),
    unlisted > 0 && html('p', { class: 'card faint' }, `${unlisted} more findings are only in the other formats.`),
  ];
}

/** @type {(rig: object, isOpen: boolean, onChoose: OnChoose) => Child[]} */
function rigPanels(rig, isOpen, onChoose) {
  const name = (node) => nodeName(rig, node);
  const picks = (...nodes) => ({ click: (event) => onChoose({ nodes }, event.currentTarget) });
  const list = (title, items, makeRow) => panel(`${title} (${items.length})`, isOpen, items.map(makeRow));
  return [
    rig.bvh &&
      panel('BVH motion', isOpen, [
        row('Frames', rig.bvh.frames.toLocaleString('en')),
        html('p', { class: 'faint' }, `Measured, since the file does not say: ${rig.bvh.measured.note}.`),
      ]),
    list('Constraints, in order', rig.constraints, ({ node, kind, source, weight, onLoop }) =>
      row(
        name(node),
        `${kind} ${kind === 'aim' ? 'at' : 'of'} ${name(source)}${weight === 1 ? '' : ` × ${Number(weight.toPrecision(3))}`}${onLoop ? ', on a loop' : ''}`,
        picks(node, source),
      ),
    ),
    list('Seats', rig.seats, ({ node, angle, trigger }) =>
      row(name(node), `backrest at ${((angle * 180) / Math.PI).toFixed(0)}°${trigger ? ', trigger' : ''}`, picks(node)),
    ),
    list('Virtual transforms', rig.virtualTransforms, (each) =>
      row(each.name, `on ${name(each.parent)}`, picks(each.parent)),
    ),
    list('Clips', rig.clips, (clip) => row(clip.name || `clip ${clip.animation}`, `${clip.duration.toFixed(2)} s`)),
    panel(
      'What budgets count',
      isOpen,
      Object.entries(rig.figures)
        .filter(([, amount]) => amount > 0)
        .map(([figure, amount]) => row(figure.replace(/[A-Z]/g, ' $&').toLowerCase(), amount.toLocaleString('en'))),
    ),
    list('Extensions', rig.extensions, (each) => row(each.name, each.checked ? 'checked' : 'not checked')),
    list(rig.humanoid ? `Nodes, with bones from ${rig.humanoid}` : 'Nodes', treeOrder(rig), ({ node, depth }) =>
      row(name(node), rig.nodes[node].bone ?? '', {
        ...picks(node),
        style: `padding-left: ${6 + 10 * Math.min(depth, 20)}px`,
      }),
    ),
  ];
}
