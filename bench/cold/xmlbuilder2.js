import { create } from 'xmlbuilder2';

console.log(create(process.argv[2]).root().first().node.textContent);
