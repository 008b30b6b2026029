import { sample } from './shape.js';
import { seeded } from './values.js';

const SEED = 20240229;
const REFERENCES = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '’': '&#8217;' };
const escaped = (value) => String(value).replace(/[&<>"’]/g, (character) => REFERENCES[character]);

/** Written without any contender, so that no library reads its own favourite layout. */
function xmlOf(member, value, margin = '', declarations = '') {
  const { name, shape } = member;
  if (!shape) return `${margin}<${name}>${member.cdata ? `<![CDATA[${value}]]>` : escaped(value)}</${name}>\n`;
  let tag = name + declarations;
  let children = '';
  let text = '';
  for (const child of shape) {
    const held = value[child.field];
    if (held === undefined) continue;
    if (child.kind === 'attribute') tag += ` ${child.name}="${escaped(held)}"`;
    else if (child.kind === 'text') text = escaped(held);
    else for (const entry of child.most ? held : [held]) children += xmlOf(child, entry, `${margin}  `);
  }
  const content = children ? `\n${children}${margin}` : text;
  return content ? `${margin}<${tag}>${content}</${name}>\n` : `${margin}<${tag}/>\n`;
}

/** The documents of a workload, each as `{ data, xml }`, with about `size` characters of XML in all. */
export function documentsOf({ model: root, namespaces, form }, size) {
  const random = seeded(SEED);
  const repeated = form === 'messages' ? root : root.shape[0];
  const samples = [];
  for (let length = 0; length < size; length += xmlOf(repeated, samples.at(-1), repeated === root ? '' : '  ').length) {
    samples.push(sample(repeated.shape, random));
  }
  const declarations = Object.entries(namespaces).map(([prefix, uri]) => ` xmlns:${prefix}="${uri}"`);
  return (form === 'messages' ? samples : [{ [repeated.field]: samples }]).map((data) => ({
    data,
    xml: `<?xml version="1.0" encoding="UTF-8"?>\n${xmlOf(root, data, '', declarations.join(''))}`,
  }));
}
