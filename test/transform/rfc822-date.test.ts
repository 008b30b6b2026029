import { expect } from 'chai';
import { TransformError, rfc822Date } from 'xml-persister';
import { fails } from '../support/fails.js';

describe('rfc822Date', () => {
  it('writes in GMT, to the second', () => {
    expect(rfc822Date.write(new Date('2024-01-02T04:04:05.678+01:00'))).to.equal('Tue, 02 Jan 2024 03:04:05 GMT');
  });

  it('reads what feeds have', () => {
    for (const text of ['Tue, 02 Jan 2024 03:04:05 GMT', '1 Jan 24 22:04:05 EST', '2024-01-02T03:04:05Z']) {
      expect(rfc822Date.read(text).toISOString()).to.equal('2024-01-02T03:04:05.000Z');
    }
  });

  it('reads back the first and the last year that it writes', () => {
    for (const date of [new Date('0000-01-01T00:00:00Z'), new Date('9999-12-31T23:59:59Z')]) {
      expect(rfc822Date.read(rfc822Date.write(date))).to.deep.equal(date);
    }
  });

  it('refuses what it could not read back', () => {
    fails(() => rfc822Date.write(new Date('+010000-01-01T00:00:00Z')), TransformError, 'four digits');
    fails(() => rfc822Date.write(new Date(NaN)), TransformError, 'a valid Date');
    fails(() => rfc822Date.read('01/02/2024'), TransformError, 'RFC 822');
  });
});
