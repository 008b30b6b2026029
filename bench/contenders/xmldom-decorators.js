import library from 'xmldom-decorators';
import { referenceRead } from '../workloads/reference-reader.js';
import { dataOf, fieldView } from '../workloads/views.js';

// It reads a Number with `parseInt`, so decimals are bound as strings.
const TYPES = { string: String, integer: Number, decimal: String, boolean: Boolean };

export function setUp(workload) {
  const { model, namespaces } = workload;
  const prefixes = Object.fromEntries([['', ''], ...Object.entries(namespaces).map((pair) => pair.reverse())]);
  const nameOf = ({ field, prefix }) => ({ name: field, namespaceUri: namespaces[prefix] });

  function decoratorOf(member, type) {
    if (member.kind === 'attribute') return library.XMLAttribute({ type });
    if (member.kind === 'text') return library.XMLText();
    const types = [{ ...nameOf(member), itemType: () => type }];
    return member.most ? library.XMLArray({ nested: false, itemTypes: types }) : library.XMLElement({ types });
  }

  function classOf({ shape }) {
    class Bound {}
    for (const member of shape) {
      const type = member.shape ? classOf(member) : TYPES[member.type];
      Reflect.defineMetadata('design:type', member.most ? Array : type, Bound.prototype, member.field);
      decoratorOf(member, type)(Bound.prototype, member.field);
    }
    return Bound;
  }

  const Document = classOf(model);
  library.XMLRoot(nameOf(model))(Document);
  const deserializer = new library.XMLDecoratorDeserializer();
  const serializer = new library.XMLDecoratorSerializer();
  return {
    read: (text) => deserializer.deserialize(text, Document),
    write: (value) => serializer.serialize(value, Document, prefixes),
    // It misreads CDATA, which must not count against its writing.
    toWritable: (result, text) => (text.includes('<![CDATA[') ? referenceRead(workload, text) : result),
    toData: (result) => dataOf(model, result, fieldView),
  };
}
