import { SaxesParser } from 'saxes';

const parser = new SaxesParser();
parser.on('text', (text) => console.log(text));
parser.write(process.argv[2]).close();
