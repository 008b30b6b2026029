import fs from 'node:fs';
import { expect } from 'chai';
import { outputOf } from './run-example.js';

describe('the POM example', () => {
  it('changes what it edits, drops the comment and the layout, and keeps all else in its place', () => {
    const added = '<groupId>org.example</groupId><artifactId>charts</artifactId><version>1.0</version>';
    const expected = fs
      .readFileSync('examples/pom/pom.xml', 'utf8')
      .replace('1.4.0-SNAPSHOT', '1.4.0')
      .replace('>2.9<', '>2.10<')
      .replace('>17<', '>21<')
      .replace('</dependencies>', `<dependency>${added}</dependency></dependencies>`)
      .replace(/<!--.*-->/, '');
    const withoutLayout = (xml: string) => xml.replace(/\s+/g, ' ').replaceAll('> <', '><');
    expect(withoutLayout(outputOf('pom'))).to.equal(withoutLayout(expected));
  });
});
