// Compares JSON texts exactly. JSON.parse cannot: it rounds numbers, and sorts members whose names are integers.

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]|[^\s,:[\]{}"]+/g;

/** A container is {open, members}, with array members named by index. Any other value is its text. */
function parse(text) {
  const tokens = text.match(TOKEN);
  let next = 0;
  function value() {
    const token = tokens[next++];
    // Escapes may be spelt differently and still be the same string.
    if (token[0] === '"') return JSON.stringify(JSON.parse(token));
    if (token !== '{' && token !== '[') return token;
    const members = new Map();
    while (tokens[next] !== '}' && tokens[next] !== ']') {
      members.set(token === '{' ? JSON.parse(tokens[next++]) : String(members.size), value());
    }
    next++;
    return { open: token, members };
  }
  return value();
}

function* compare(before, after, pointer) {
  if (!before.open || before.open !== after.open) {
    if (before !== after) yield `changed ${pointer}`;
    return;
  }
  const kept = [...before.members.keys()].filter((name) => after.members.has(name));
  const names = [...after.members.keys()];
  if (kept.some((name, position) => names[position] !== name)) yield `reordered ${pointer}`;
  for (const [name, member] of before.members) {
    if (after.members.has(name)) yield* compare(member, after.members.get(name), `${pointer}/${name}`);
    else yield `removed ${pointer}/${name}`;
  }
  for (const name of names) if (!before.members.has(name)) yield `added ${pointer}/${name}`;
}

/** Each difference as "added|removed|changed|reordered POINTER". A new member anywhere but last is a reordering. */
export const jsonDifferences = (before, after) => [...compare(parse(before), parse(after), '')];
