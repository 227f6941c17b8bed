import { html } from '../dom.js';

const KEY_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

/** Shows one of several panels. The arrow keys go from one tab to the next. */
export class Tabs {
  readonly #list = html('div', { role: 'tablist', keydown: (event) => this.#step(event as KeyboardEvent) });
  readonly element = html('aside', { class: 'side' }, this.#list);
  onChange: (name: string) => void = () => undefined;
  readonly #tabs = new Map<string, { tab: HTMLElement; panel: HTMLElement }>();
  #current = '';

  get current(): string {
    return this.#current;
  }

  add(name: string, content: HTMLElement): void {
    const id = name.toLowerCase();
    const click = () => this.select(name);
    const tab = html('button', { type: 'button', role: 'tab', id: `${id}-tab`, 'aria-controls': id, click }, name);
    const panel = html('div', { role: 'tabpanel', id, 'aria-labelledby': `${id}-tab`, hidden: true }, content);
    this.#tabs.set(name, { tab, panel });
    this.#list.append(tab);
    this.element.append(panel);
  }

  select(name: string): void {
    for (const [each, { tab, panel }] of this.#tabs) {
      tab.ariaSelected = String(each === name);
      tab.tabIndex = each === name ? 0 : -1;
      panel.hidden = each !== name;
    }
    if (this.#current === name) return;
    this.#current = name;
    this.onChange(name);
  }

  focus(): void {
    this.#tabs.get(this.#current)?.tab.focus();
  }

  #step({ key }: KeyboardEvent): void {
    const step = KEY_STEPS[key];
    if (!step) return;
    const names = [...this.#tabs.keys()];
    this.select(names.at((names.indexOf(this.#current) + step) % names.length) ?? this.#current);
    this.focus();
  }
}
