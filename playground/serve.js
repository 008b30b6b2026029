// Installs and builds what the playground needs, and serves it. PORT picks the port.
import '../scripts/prepare-checkout.js';
import { buildSite } from './build.js';
import { serveSite } from './site-server.js';

const site = await buildSite();
const server = await serveSite(site, Number(process.env.PORT ?? 4173)).catch((error) => {
  if (error.code !== 'EADDRINUSE' || process.env.PORT) throw error;
  return serveSite(site, 0);
});
console.log(`The playground is at http://127.0.0.1:${server.address().port}/ (Ctrl+C stops it)`);
