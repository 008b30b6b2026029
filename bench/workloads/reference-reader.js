import { SaxesParser } from 'saxes';
import { dataOf, treeView } from './views.js';

/** Reads XML into plain data with a conforming parser, by namespace and not by prefix. It judges what is written. */
export function referenceRead({ model, namespaces }, xml) {
  const open = [{ children: [] }];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', ({ uri, local, attributes }) => {
    const values = Object.values(attributes).map(({ name, value }) => [name, value]);
    const node = { tagName: `{${uri}}${local}`, attributes: Object.fromEntries(values), children: [] };
    open.at(-1).children.push(node);
    open.push(node);
  });
  parser.on('closetag', () => open.pop());
  for (const event of ['text', 'cdata']) parser.on(event, (text) => open.at(-1).children.push(text));
  parser.write(xml).close();
  const view = treeView(({ prefix, field }) => `{${namespaces[prefix] ?? ''}}${field}`);
  return dataOf({ shape: [model] }, open[0], view)[model.field];
}
