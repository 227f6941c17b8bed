// Builds elements. A child that is a string becomes text and never markup, so no name in an asset can add to the page.

export type Child = Node | string | false | undefined | Child[];
/** A function listens for the event of its name. */
export type Attributes = Record<string, string | number | boolean | undefined | ((event: Event) => void)>;

const flattened = (child: Child): (Node | string)[] =>
  Array.isArray(child) ? child.flatMap(flattened) : child ? [child] : [];

export function fill<Kind extends Element>(element: Kind, ...children: Child[]): Kind {
  element.replaceChildren();
  for (const child of flattened(children)) element.append(child);
  return element;
}

function build<Kind extends Element>(element: Kind, attributes: Attributes, children: Child[]): Kind {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else if (value !== false && value !== undefined) element.setAttribute(name, value === true ? '' : String(value));
  }
  return fill(element, children);
}

export const html = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] => build(document.createElement(tag), attributes, children);

export const svg = (tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement =>
  build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

export const button = (label: Child, click: () => void, attributes: Attributes = {}): HTMLButtonElement =>
  html('button', { type: 'button', class: 'button', click, ...attributes }, label);

export function checkbox(label: Child, isOn: boolean, change: (isOn: boolean) => void, attributes: Attributes = {}) {
  const input = html('input', { type: 'checkbox', checked: isOn, change: () => change(input.checked) });
  return { input, element: html('label', { class: 'check', ...attributes }, input, html('span', {}, label)) };
}

/** The content is made when the section is first opened, since a rig may have thousands of rows. */
export function section(title: string, isOpen: boolean, content: () => Child): HTMLElement {
  const body = html('div', {}, isOpen && content());
  const toggle = () => body.hasChildNodes() || fill(body, content());
  return html('details', { open: isOpen, toggle }, html('summary', {}, title), body);
}

/** Lists the first `most` items, and the others in a section that is closed. */
export function folded<Item>(items: Item[], most: number, list: (items: Item[]) => Child): Child {
  const rest = items.slice(most);
  return [
    list(items.slice(0, most)),
    rest.length > 0 && section(`${String(rest.length)} more`, false, () => list(rest)),
  ];
}

export const prefersStillness = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;

/** The core's sentences start in lower case. The style gives one a capital, unless its first word is a property's name. */
export const sentence = (text: string, kind = ''): HTMLElement =>
  html('span', { class: `${/^[a-z]+[ ,:]/.test(text) ? 'sentence' : 'line'} ${kind}` }, text);

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
