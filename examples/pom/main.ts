// Edits a Maven POM through classes that know only a few of its elements.
//
// Every other element and attribute is kept, in its place. Comments, processing instructions and layout are not:
// the comments are gone, and what the classes declare is indented anew. If they matter, edit the file as text.
import { Persister } from 'xml-persister';
import { readFile } from 'xml-persister/node';
import { Dependency, Project } from './project.js';

const persister = new Persister({ format: { indent: 2, prolog: '<?xml version="1.0" encoding="UTF-8"?>' } });
const project = await readFile(persister, Project, new URL('pom.xml', import.meta.url));

project.version = project.version?.replace(/-SNAPSHOT$/, '');

project.dependencies ??= [];
for (const dependency of project.dependencies) {
  if (dependency.artifactId === 'tide-tables') dependency.version = '2.10';
}
project.dependencies.push(
  Object.assign(new Dependency(), { groupId: 'org.example', artifactId: 'charts', version: '1.0' }),
);

// What was kept can be queried and changed too.
const properties = project.otherElements.find(({ localName }) => localName === 'properties');
const release = properties?.element('maven.compiler.release');
if (release) release.children = ['21'];

console.log(persister.write(project));
