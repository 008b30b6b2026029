import library from '@mitre/jsonix';
import { dataOf, fieldView } from '../workloads/views.js';

const TYPES = { string: 'String', integer: 'Int', decimal: 'Double', boolean: 'Boolean' };

export function setUp({ model, namespaces }) {
  const nameOf = ({ field, prefix }) => ({ localPart: field, namespaceURI: namespaces[prefix] ?? '' });
  const typeInfos = [];

  function typeOf({ shape, type }) {
    if (!shape) return TYPES[type];
    const propertyInfos = shape.map((member) => ({
      type: member.kind === 'text' ? 'value' : member.kind,
      name: member.field,
      [`${member.kind}Name`]: nameOf(member),
      collection: Boolean(member.most),
      typeInfo: typeOf(member),
    }));
    const localName = `Type${typeInfos.length}`;
    typeInfos.push({ localName, propertyInfos });
    return `.${localName}`;
  }

  const elementInfos = [{ elementName: nameOf(model), typeInfo: typeOf(model) }];
  const namespacePrefixes = Object.fromEntries(Object.entries(namespaces).map((pair) => pair.reverse()));
  const context = new library.Jsonix.Context([{ name: 'Model', typeInfos, elementInfos }], { namespacePrefixes });
  const unmarshaller = context.createUnmarshaller();
  const marshaller = context.createMarshaller();
  return {
    read: (text) => unmarshaller.unmarshalString(text),
    write: (value) => marshaller.marshalString(value),
    toData: (result) => dataOf(model, result.value, fieldView),
  };
}
