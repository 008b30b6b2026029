import { ElementError, ValueRequiredError } from '../../errors/errors.js';
import type { XmlElement } from '../../stream/tree/xml-element.js';
import type { Body, Member, Node } from '../binding/model.js';
import { chooseNode } from './choose.js';
import { XSI_NIL, type Pause, type Target } from './target.js';

/** Writes one element. */
export function writeValue(target: Target, body: Body, member: Member, value: unknown): Pause {
  const { writer } = target;
  let node = member.nodes[0];
  if (member.nodes.length > 1 || node.tagged) {
    node = chooseNode(member, value);
    if (node.tagged) ({ value } = value as { value: unknown });
  }
  if (value === undefined || value === null) return writeNull(target, node);
  const { scalar } = node;
  if (scalar === undefined) {
    if (node.name === '*') assertUnclaimed(target, body, node, value as XmlElement);
    return node.content.write(target, node, value);
  }
  if (!scalar.data && scalar.isPlain(value) && writer.leaf(node.tag, value)) return;
  writer.open(node.tag);
  writer.text(scalar.format(target, value), scalar.data);
  writer.close();
}

export function refuseMissing(value: unknown): never {
  const hint = `Give it a value, or declare the field with { ${value === null ? 'nillable: true' : 'required: false'} }.`;
  throw new ValueRequiredError(`It is required, but is ${Array.isArray(value) ? 'empty' : value}`, { hint });
}

function writeNull({ writer }: Target, node: Node): void {
  if (!node.nillable) refuseMissing(null);
  writer.open(node.tag);
  if (!(node.emptyIsNull && node.content.isNeverEmpty)) writer.attribute(XSI_NIL, 'true');
  writer.close();
}

function assertUnclaimed(
  { writer }: Target,
  body: Body,
  wildcard: Node,
  { name, localName, namespace }: XmlElement,
): void {
  const { field } = body.findNode(localName, namespace, writer.namespace, []) ?? wildcard;
  if (field !== wildcard.field) throw new ElementError(`The element <${name}> would be read back into ${field.title}`);
}
