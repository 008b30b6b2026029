import { expect } from 'chai';
import { complaintOf, outputOf } from './run-example.js';

describe('the configuration example', () => {
  it('fills in its templates, shows no password, and cannot be changed', () => {
    const output = outputOf('config', { env: { PORT: '9000', DB_HOST: 'db.example', DB_PASSWORD: 'not-for-logs' } });
    const [json, facts] = output.split(/(?<=^\})\n/m);
    expect(JSON.parse(json)).to.deep.equal({
      port: 9000,
      logLevel: 'info',
      database: { url: 'postgres://db.example/harbour' },
      origins: ['https://harbour.example', 'http://localhost:9000'],
    });
    expect(facts).to.equal('Has a password: true\nCan be changed: false\n');
  });

  it('says where a value does not fit', () => {
    const complaint = complaintOf('config', { env: { PORT: 'eighty' } });
    expect(complaint).to.include('Config.port').and.include('config.xml, line 1, column 9, /config/@port');
  });
});
