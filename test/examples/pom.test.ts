import { expect } from 'chai';
import { outputOf } from './run-example.js';

describe('the POM example', () => {
  it('changes one line', () => {
    expect(outputOf('pom')).to.equal(
      '@@ line 12 @@\n-  <version>1.4.0-SNAPSHOT</version>\n+  <version>1.4.0</version>\n',
    );
  });
});
