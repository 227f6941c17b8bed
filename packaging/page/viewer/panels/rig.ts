import type { Overview } from '../../../npm/src/api/results.js';
import { type Child, html, section } from '../dom.js';
import { clipName, nodeName, seconds } from '../names.js';

export interface RigActions {
  chooseNodes(nodes: number[], row: HTMLElement): void;
  playClip(animation: number): void;
}

function row(text: string, remark: string, click?: (row: HTMLElement) => void): HTMLElement {
  const parts = [html('span', {}, text), html('span', { class: 'faint' }, remark)];
  if (!click) return html('div', { class: 'row' }, parts);
  const element: HTMLElement = html('button', { type: 'button', class: 'row', click: () => click(element) }, parts);
  return element;
}

function nodeRows(rig: Overview, parentsFirst: number[], picks: (node: number) => (row: HTMLElement) => void): Child {
  const MOST_INDENTS = 16;
  const depths = new Map<number, number>();
  return parentsFirst.flatMap((node) => {
    const facts = rig.nodes[node];
    if (!facts) return [];
    const depth = (depths.get(facts.parent ?? -1) ?? -1) + 1;
    depths.set(node, depth);
    const element = row(nodeName(rig, node), facts.bone ?? (facts.mesh ? 'mesh' : ''), picks(node));
    element.style.paddingLeft = `${String(8 + 8 * Math.min(depth, MOST_INDENTS))}px`;
    return [element];
  });
}

/** Lists what the rig is made of. */
export function rigLists(rig: Overview, parentsFirst: number[], actions: RigActions): Child {
  const picks =
    (...nodes: number[]) =>
    (element: HTMLElement) =>
      actions.chooseNodes(nodes, element);
  const list = <Item>(title: string, items: Item[], makeRow: (item: Item) => Child) =>
    items.length > 0 && section(`${title} (${String(items.length)})`, items.length <= 12, () => items.map(makeRow));
  const bvh = rig.bvh as { frames: number; measured: { note: string } } | undefined;
  return [
    bvh &&
      section('BVH motion', true, () => [
        row('Frames', bvh.frames.toLocaleString('en')),
        html('p', { class: 'faint' }, `Measured, since the file does not say: ${bvh.measured.note}.`),
      ]),
    list('Constraints, in order', rig.constraints, ({ node, kind, source, weight, onLoop }) => {
      const share = weight === 1 ? '' : ` × ${String(Number(weight.toPrecision(3)))}`;
      const remark = `${kind} ${kind === 'aim' ? 'at' : 'of'} ${nodeName(rig, source)}${share}`;
      return row(nodeName(rig, node), onLoop ? `${remark}, on a loop` : remark, picks(node, source));
    }),
    list('Seats', rig.seats, ({ node, angle, trigger }) => {
      const remark = `backrest at ${((angle * 180) / Math.PI).toFixed(0)}°`;
      return row(nodeName(rig, node), trigger ? `${remark}, trigger` : remark, picks(node));
    }),
    list('Sockets', rig.virtualTransforms, ({ name, parent }) =>
      row(name, `on ${nodeName(rig, parent)}`, picks(parent)),
    ),
    list('Clips', rig.clips, ({ animation, duration }) =>
      row(clipName(rig, animation), seconds(duration), () => actions.playClip(animation)),
    ),
    section('What budgets count', true, () =>
      Object.entries(rig.figures)
        .filter(([, amount]) => amount > 0)
        .map(([figure, amount]) => row(figure.replace(/[A-Z]/g, ' $&').toLowerCase(), amount.toLocaleString('en'))),
    ),
    list('Extensions', rig.extensions, ({ name, checked }) => row(name, checked ? 'checked' : 'not checked')),
    section(
      `Nodes (${String(rig.nodes.length)})${rig.humanoid ? `, with bones from ${rig.humanoid}` : ''}`,
      false,
      () => nodeRows(rig, parentsFirst, picks),
    ),
  ];
}
