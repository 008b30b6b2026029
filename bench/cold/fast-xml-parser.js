import { XMLParser } from 'fast-xml-parser';

console.log(new XMLParser({ ignoreAttributes: false }).parse(process.argv[2]).note.title);
