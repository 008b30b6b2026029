// Prepares a Maven POM for a release, through a class of one field, and shows what has changed: one line.
//
// To change the file itself, call editFile from xml-persister/node.
import fs from 'node:fs';
import { Persister } from 'xml-persister';
import { openDocument } from 'xml-persister/edit';
import { Project } from './project.js';

const source = fs.readFileSync(new URL('pom.xml', import.meta.url), 'utf8');
const pom = openDocument(new Persister(), Project, source, { strict: false });
pom.value.version = pom.value.version.replace(/-SNAPSHOT$/, '');

const before = source.split(/\r?\n/);
const after = pom.toString().split(/\r?\n/);
for (let index = 0; index < Math.max(before.length, after.length); index++) {
  if (before[index] !== after[index]) console.log(`@@ line ${index + 1} @@\n-${before[index]}\n+${after[index]}`);
}
