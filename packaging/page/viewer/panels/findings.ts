// panels/ has the lists beside the picture.
import { type Child, counted, html, section, sentence } from '../dom.js';
import type { Sheet, ShownFinding } from '../format.js';
import type { Safety } from '../../../npm/src/api/results.js';

const SEVERITIES = ['error', 'warning', 'info', 'hint'] as const;

/** More findings of one rule than this are folded away, so that they do not hide the others. */
const MOST_UNFOLDED = 3;

/** Says, for each kind of repair, how the reader of this page gets it made. */
export type MendWords = Record<Safety, string>;

function findingCard(finding: ShownFinding, mendWords: MendWords, choose: (card: HTMLElement) => void): HTMLElement {
  const { code, message, help, why, pointer, offset, line, column, count, fix } = finding;
  const severity = SEVERITIES[finding.severity];
  const place = [
    line !== undefined && `line ${String(line)}, column ${String(column)}`,
    pointer,
    offset !== undefined && `byte ${String(offset)}`,
  ];
  const card: HTMLElement = html(
    'button',
    { type: 'button', class: `finding ${severity}`, 'data-code': code, 'aria-pressed': 'false' },
    html(
      'span',
      { class: 'finding-head' },
      html('span', { class: `badge ${severity}` }, severity),
      html('code', {}, code),
      count > 1 &&
        !message.includes(String(count)) &&
        html('span', { class: 'faint' }, `${count.toLocaleString('en')} times`),
    ),
    sentence(message),
    html('span', { class: 'remedy' }, html('b', {}, 'To fix it: '), help),
    fix && html('span', { class: 'mendable' }, mendWords[fix]),
    html('span', { class: 'more faint' }, why),
    html('code', { class: 'more faint' }, place.filter(Boolean).join(' · ')),
  );
  card.addEventListener('click', () => choose(card));
  return card;
}

/** `choose` gets the finding's place in the sheet, and its card. */
export function findingList(sheet: Sheet, mendWords: MendWords, choose: (index: number, card: HTMLElement) => void) {
  const cards = sheet.findings.map((finding, index) => findingCard(finding, mendWords, (card) => choose(index, card)));
  const grouped = (isGrave: boolean): Child[] => {
    const alike = new Map<string, HTMLElement[]>();
    sheet.findings.forEach(({ severity, code }, index) => {
      const [key, card] = [`${String(severity)} ${code}`, cards[index]];
      if (card && severity <= 1 === isGrave) alike.set(key, [...(alike.get(key) ?? []), card]);
    });
    return [...alike.values()].map((group) =>
      group.length <= MOST_UNFOLDED
        ? group
        : [group[0], section(`${String(group.length - 1)} more of this kind`, false, () => group.slice(1))],
    );
  };
  const minor = sheet.findings.filter(({ severity }) => severity > 1);
  const list: Child = [
    sheet.verdict === 'passed' && html('p', { class: 'all-clear' }, 'There are no errors and no warnings.'),
    sheet.verdict === 'failed' &&
      sheet.findings.length === 0 &&
      html('p', { class: 'notice' }, sentence(sheet.summary)),
    grouped(true),
    minor.length > 0 && section(`Information and hints (${String(minor.length)})`, false, () => grouped(false)),
    sheet.unlisted > 0 &&
      html(
        'p',
        { class: 'notice' },
        `The page has no room for ${counted(sheet.unlisted, 'more finding')}. The command line lists all of them.`,
      ),
  ];
  return { list, cards };
}
