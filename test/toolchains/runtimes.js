import fs from 'node:fs';
import { tool } from './consumer.js';

/** These are optional packages, which npm leaves out where they have no binary. */
export const RUNTIMES = {
  Bun: tool('.bin/bun'),
  Deno: tool('.bin/deno'),
  'Node 22': tool('node-22/bin/node'),
  'Node 24': tool('node-24/bin/node'),
};

export function whyMissing(name) {
  const isMissing = name in RUNTIMES && !fs.existsSync(RUNTIMES[name]);
  return isMissing ? 'its npm package does not install on this platform' : undefined;
}
