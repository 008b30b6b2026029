import library from '@mitre/jsonix';

const propertyInfos = [{ name: 'id', type: 'attribute', typeInfo: 'Int' }, { name: 'title' }];
const mapping = {
  name: 'Model',
  typeInfos: [{ localName: 'Note', propertyInfos }],
  elementInfos: [{ elementName: 'note', typeInfo: '.Note' }],
};

console.log(new library.Jsonix.Context([mapping]).createUnmarshaller().unmarshalString(process.argv[2]).value.title);
