import library from 'xmldom-decorators';

class Note {}
library.XMLAttribute({ type: Number })(Note.prototype, 'id');
library.XMLElement({ types: [{ name: 'title', itemType: () => String }] })(Note.prototype, 'title');
library.XMLRoot({ name: 'note' })(Note);

console.log(new library.XMLDecoratorDeserializer().deserialize(process.argv[2], Note).title);
