import { parse } from 'txml/txml';

console.log(parse(process.argv[2])[0].children[0].children[0]);
