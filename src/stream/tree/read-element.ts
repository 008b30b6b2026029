import { copyString } from '../characters.js';
import { END, START, type XmlReader } from '../reader/xml-reader.js';
import { XmlElement, type XmlAttribute } from './xml-element.js';

/** Reads the element whose start tag the reader is on. `offsets`, if given, receives the offset of each element in it. */
export function readTree(reader: XmlReader, offsets?: Map<XmlElement, number>): XmlElement {
  const open = [createElement(reader, offsets)];
  for (;;) {
    const { children } = open[open.length - 1];
    const token = reader.next();
    if (token === START) {
      const child = createElement(reader, offsets);
      children.push(child);
      open.push(child);
    } else if (token === END) {
      const element = open.pop()!;
      if (!open.length) return element;
    } else {
      appendText(children, reader.copiesStrings ? copyString(reader.text) : reader.text);
    }
  }
}

/** Adds text to a list of nodes, joining it to text that the list ends with. */
export function appendText(nodes: unknown[], text: string): void {
  const last = nodes.length - 1;
  if (last >= 0 && typeof nodes[last] === 'string') nodes[last] += text;
  else if (text) nodes.push(text);
}

/** A copy whose strings do not keep the document alive. */
export function copyAttribute({ name, namespace, localName, value }: XmlAttribute): XmlAttribute {
  return { name: copyString(name), localName: copyString(localName), namespace, value: copyString(value) };
}

function createElement(reader: XmlReader, offsets?: Map<XmlElement, number>): XmlElement {
  const element = new XmlElement(copyString(reader.name));
  element.namespace = reader.namespace;
  if (reader.attributes.length) element.attributes = reader.attributes.map(copyAttribute);
  element.setScopes(reader.namespaces.scope, reader.outerScope);
  offsets?.set(element, reader.offset);
  return element;
}
