import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { WORKLOADS } from '../../workloads/workloads.js';
import { javaModelsOf } from './models.js';

const JAR = process.env.SIMPLE_XML_JAR ?? '/usr/share/java/simple-xml.jar';
const WORKER = fileURLToPath(new URL('Worker.java', import.meta.url));

/** Compiles the Java worker into a folder, once. Returns its class path, or nothing if the JDK or the jar is missing. */
export function compileWorker(folder) {
  const models = path.join(folder, 'Models.java');
  if (!fs.existsSync(models)) {
    if (!fs.existsSync(JAR) || spawnSync('javac', ['-version']).status !== 0) return undefined;
    fs.writeFileSync(models, javaModelsOf(Object.values(WORKLOADS)));
    execFileSync('javac', ['-cp', JAR, '-d', folder, models, WORKER], { stdio: 'pipe' });
  }
  return folder + path.delimiter + JAR;
}
