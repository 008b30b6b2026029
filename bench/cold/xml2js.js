import xml2js from 'xml2js';

xml2js.parseString(process.argv[2], (error, { note }) => console.log(note.title[0]));
