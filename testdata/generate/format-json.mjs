const LINE_WIDTH = 120;

/**
 * @param {object} container
 * @returns {[string, unknown][]} Each member, after the text that introduces it.
 */
const membersOf = (container) =>
  Object.entries(container).map(([key, value]) => [Array.isArray(container) ? '' : `${JSON.stringify(key)}: `, value]);

/**
 * @param {unknown} value
 * @returns {string}
 */
function oneLine(value) {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const body = membersOf(value).map(([label, member]) => label + oneLine(member));
  return Array.isArray(value) ? `[${body.join(', ')}]` : `{${body.join(', ')}}`;
}

/**
 * Indented JSON in which whatever fits on one line stays on one line.
 * @param {unknown} value
 * @param {string} [indent]
 * @param {string} [label]
 * @returns {string}
 */
export function formatJson(value, indent = '', label = '') {
  const line = indent + label + oneLine(value);
  if (line.length < LINE_WIDTH || typeof value !== 'object' || value === null) return line;
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  const body = membersOf(value).map(([memberLabel, member]) => formatJson(member, `${indent}  `, memberLabel));
  return `${indent}${label}${open}\n${body.join(',\n')}\n${indent}${close}`;
}
