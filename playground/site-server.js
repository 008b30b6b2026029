import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';

const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript', '.svg': 'image/svg+xml' };

/** Serves the files of one flat folder to this machine alone. Port 0 takes any that is free. */
export async function serveSite(folder, port) {
  const files = new Map(fs.readdirSync(folder).map((name) => [`/${name}`, fs.readFileSync(path.join(folder, name))]));
  const server = http.createServer(({ url }, response) => {
    const name = url.replace(/\?.*/, '').replace(/^\/$/, '/index.html');
    if (!files.has(name)) return response.writeHead(404).end();
    response.writeHead(200, { 'content-type': `${TYPES[path.extname(name)]}; charset=utf-8` }).end(files.get(name));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return server;
}
