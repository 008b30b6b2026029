// Turns what a library returns into plain typed data, so that it can be checked. None of this is timed.

const BOOLEANS = { true: true, false: false };
const TYPED = { string: String, integer: Number, decimal: Number, boolean: (text) => BOOLEANS[text] };

/** `view(node, member)` lists what the node holds for the member: nodes if it has a shape, and else values. */
export function dataOf({ shape }, node, view) {
  const data = {};
  for (const member of shape) {
    const found = view(node, member).filter((value) => value !== undefined);
    const values = found.map((value) => (member.shape ? dataOf(member, value, view) : TYPED[member.type](value)));
    if (values.length) data[member.field] = member.most || values.length > 1 ? values : values[0];
  }
  return data;
}

/** For objects that have the shape's own fields. */
export const fieldView = (node, { field }) => [node[field]].flat();

/** For objects keyed by XML names, with a mark before an attribute's. */
export const keyView =
  (mark, textKey) =>
  (node, { kind, name }) =>
    [node[{ element: name, attribute: mark + name, text: textKey }[kind]]].flat();

/** For trees of `{ tagName, attributes, children }`. */
export function treeView(nameOf = (member) => member.name) {
  const textOf = (node) => node.children.join('');
  return (node, member) => {
    if (member.kind === 'attribute') return [node.attributes[member.name]];
    if (member.kind === 'text') return [textOf(node)];
    const children = node.children.filter((child) => child.tagName === nameOf(member));
    return member.shape ? children : children.map(textOf);
  };
}
