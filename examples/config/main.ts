// Reads a configuration that cannot change afterwards, and fills in its ${name} templates.
//   PORT=9000 npx tsx examples/config/main.ts
import { readFileSync } from 'node:fs';
import { MapFilter, Persister } from 'xml-persister';
import { Config } from './config.js';

// The document sees these three variables, and no others. An EnvironmentFilter would show it all of them.
const { PORT = '8080', DB_HOST = 'localhost', DB_PASSWORD = 'example-only' } = process.env;
const persister = new Persister({ filter: new MapFilter({ PORT, DB_HOST, DB_PASSWORD }) });

const xml = readFileSync(new URL('config.xml', import.meta.url));
const { data: config, errors } = persister.safeRead(Config, xml, { name: 'config.xml' });

if (config) {
  console.log(JSON.stringify(config, undefined, 2));
  console.log(`Has a password: ${config.database.hasPassword}`);
  console.log(`Can be changed: ${Reflect.set(config, 'port', 1)}`);
} else {
  for (const { message } of errors) console.error(message);
  process.exitCode = 1;
}
