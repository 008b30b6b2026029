// Nodes that no field claims: an error in strict mode, and otherwise skipped.
import { AttributeError, ElementError, TextError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { copyString } from '../../stream/characters.js';
import { XSI } from '../../stream/namespaces.js';
import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import type { Body } from '../binding/model.js';
import { STRICT_HINT, hintForUnknown, noteSkipped, type Stranger } from './hints.js';
import { isSchemaLocation, parseNil } from './instance-attributes.js';
import type { Source } from './source.js';
import type { UnknownNode } from './unknown-node.js';

/** `owner` names the class or field whose element it is. With a `body`, the error can suggest a name. */
export function reportAttribute(
  source: Source,
  attribute: XmlAttribute,
  strict: boolean,
  owner: string,
  body?: Body,
): void {
  if (isSchemaLocation(attribute)) return;
  const { reader } = source;
  const { name, localName, namespace, value } = attribute;
  const stranger: Stranger = { kind: 'attribute', localName, namespace, impliedNamespace: '' };
  if (!strict) {
    if (body) noteSkipped(source, body, stranger);
    notify(source, 'attribute', name, namespace);
  } else if (namespace === XSI && localName === 'nil' && parseNil(value) === undefined) {
    const details = { hint: 'Expected true, false, 1 or 0.', attribute: name };
    source.fail(AttributeError, `${name}=${show(value)} is not a boolean`, reader.offset, details);
  } else {
    const reason = `<${reader.name}> has an attribute ${name}, which ${owner} does not declare`;
    source.fail(AttributeError, reason, reader.offset, { hint: hintForUnknown(body, stranger), attribute: name });
  }
}

/** `what` says why the element is empty, as `nil` does. */
export function reportAttributeOfEmpty(source: Source, attribute: XmlAttribute, strict: boolean, what: string): void {
  if (!strict || isSchemaLocation(attribute)) return reportAttribute(source, attribute, strict, what);
  const { name, offset } = source.reader;
  source.fail(AttributeError, `<${name}> is ${what}, and so its attribute ${attribute.name} would be lost`, offset, {
    hint: 'Pass { strict: false } to skip it.',
    attribute: attribute.name,
  });
}

/** Skips the element that the reader stands on. */
export function reportElement(source: Source, strict: boolean, owner: string, body?: Body, parentNamespace = ''): void {
  const { reader } = source;
  const { name, localName, namespace } = reader;
  const stranger: Stranger = { kind: 'element', localName, namespace, impliedNamespace: parentNamespace };
  if (strict) {
    const hint = hintForUnknown(body, stranger);
    source.refuse(ElementError, `<${name}> is not an element that ${owner} declares here`, { hint });
  } else {
    if (body) noteSkipped(source, body, stranger);
    notify(source, 'element', name, namespace);
    source.skip();
  }
}

export function reportText(source: Source, strict: boolean, owner: string): void {
  if (!strict) return notify(source, 'text', '', '');
  const { text, offset } = source.reader;
  source.fail(TextError, `${owner} has no @Text to take ${show(text.trim())}`, offset, { hint: STRICT_HINT });
}

function notify({ reader, options }: Source, kind: UnknownNode['kind'], name: string, namespace: string): void {
  if (!options.onUnknown) return;
  // The node may outlive the call, so neither its name nor its path may be a view of the document.
  const position = reader.locate(reader.offset, kind === 'attribute' ? name : undefined);
  options.onUnknown({
    kind,
    name: copyString(name),
    namespace,
    ...position,
    path: position.path && copyString(position.path),
  });
}
