import { readElement } from '../../stream/tree/read-element.js';
import { isXmlElement, type XmlElement } from '../../stream/tree/xml-element.js';
import { writeElement } from '../../stream/writer/write-element.js';
import type { Content } from '../binding/model.js';

/** An element that is kept as it is, as an `XmlElement`. Unless a wildcard took it, it is written under its field's name. */
export const TREE_CONTENT: Content = {
  read: (source) => readElement(source.reader),
  write(target, node, value) {
    writeElement(target.writer, value as XmlElement, node.name === '*' ? undefined : node.tag);
  },
  accepts: isXmlElement,
};
