import { annotate, Attribute, Element, Persister, Root } from 'xml-persister';

class Note {}
annotate(Note, { id: Attribute({ type: Number }), title: Element({ type: String }) }, Root('note'));

console.log(new Persister().read(Note, process.argv[2]).title);
