// Builds elements. Children that are strings become text, never markup.

/** @typedef {Node | string | false | undefined} Child */

/** @type {(id: string) => HTMLElement} */
const byId = (id) => document.getElementById(id);

/** @type {(element: Element, attributes: object, children: Child[]) => Element} */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else if (value !== false && value !== undefined) element.setAttribute(name, value);
  }
  for (const child of children.flat()) if (child) element.append(child);
  return element;
}

/** @type {(tag: string, attributes?: object, ...children: Child[]) => HTMLElement} A function is a listener. */
const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

/** @type {(tag: string, attributes?: object, ...children: Child[]) => SVGElement} */
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS(byId('front').namespaceURI, tag), attributes, children);

/** @type {(points: number[][]) => string} */
const polyline = (points) => `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`;

/** @type {(...names: (string | false)[]) => string} */
const classes = (...names) => names.filter(Boolean).join(' ');

/** @type {(rig: object, node: number) => string} */
const nodeName = (rig, node) => rig.nodes[node].name || `node ${node}`;
