import {
  annotate,
  Attribute,
  Element,
  ElementList,
  Namespace,
  NamespaceList,
  Persister,
  Root,
  Text,
} from 'xml-persister';

const TYPES = { string: String, integer: Number, decimal: Number, boolean: Boolean };

function decoratorOf(member) {
  const { kind, name, most } = member;
  const options = { type: member.shape ? classOf(member) : TYPES[member.type], required: !member.optional };
  if (kind === 'attribute') return Attribute({ name, ...options });
  if (kind === 'text') return Text(options);
  if (most) return ElementList({ entry: name, inline: true, ...options });
  return Element({ name, data: Boolean(member.cdata), ...options });
}

function classOf({ shape }, ...onClass) {
  const members = Object.fromEntries(shape.map((member) => [member.field, decoratorOf(member)]));
  return annotate(class {}, members, ...onClass);
}

/** The classes of a workload's document and of one record of it, with the path of the records. */
export function modelOf({ model, namespaces }) {
  const prefixes = Object.entries(namespaces).map(([prefix, reference]) => ({ prefix, reference }));
  const asRoot = (member) => {
    const own = prefixes.filter(({ prefix }) => prefix === member.prefix).map((namespace) => Namespace(namespace));
    return classOf(member, Root(member.field), NamespaceList(prefixes), ...own);
  };
  const [record] = model.shape;
  return { Document: asRoot(model), Record: record.shape && asRoot(record), at: `${model.field}/${record.field}` };
}

export function setUp(workload) {
  const { Document } = modelOf(workload);
  const persister = new Persister();
  return {
    read: (text) => persister.read(Document, text),
    write: (value) => persister.write(value),
    toData: (result) => result,
  };
}
