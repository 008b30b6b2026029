// Each toolchain builds and runs `main` of a project that has a tsconfig.json, and gives what the program printed.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import babelCore from '@babel/core';
import swcCore from '@swc/core';
import * as esbuildApi from 'esbuild';
import * as viteApi from 'vite';
import { execute, node, tool } from './consumer.js';
import { RUNTIMES } from './runtimes.js';

const runOutput = ({ folder, main }) => node(folder, '--disallow-code-generation-from-strings', `out/${main}.js`);

/** For compilers that see one file at a time. */
async function compileEach(project, compile) {
  const { folder } = project;
  fs.mkdirSync(path.join(folder, 'out'));
  for (const file of fs.readdirSync(folder).filter((name) => name.endsWith('.ts'))) {
    const { code } = await compile(path.join(folder, file));
    fs.writeFileSync(path.join(folder, 'out', file.replace(/ts$/, 'js')), code);
  }
  return runOutput(project);
}

export const tsc = (version) => async (project) => {
  await node(project.folder, tool(`typescript-${version}/bin/tsc`));
  return runOutput(project);
};

export const tsx = ({ folder, main }) => node(folder, tool('tsx/dist/cli.mjs'), `${main}.ts`);

export const esbuild = (options) => async (project) => {
  await esbuildApi.build({
    absWorkingDir: project.folder,
    entryPoints: [`${project.main}.ts`],
    outdir: 'out',
    bundle: true,
    format: 'esm',
    target: 'es2022',
    logLevel: 'silent',
    ...options,
  });
  return runOutput(project);
};

export const swc = (decoratorVersion) => (project) => {
  const { experimentalDecorators, emitDecoratorMetadata, useDefineForClassFields } = project.compilerOptions;
  const decorators = experimentalDecorators
    ? { legacyDecorator: true, decoratorMetadata: emitDecoratorMetadata }
    : { decoratorVersion };
  const jsc = {
    target: 'es2022',
    parser: { syntax: 'typescript', decorators: true },
    transform: { ...decorators, useDefineForClassFields },
  };
  return compileEach(project, (file) => swcCore.transformFile(file, { jsc }));
};

export const CLASS_PROPERTIES = '@babel/plugin-transform-class-properties';

export const babel =
  (decoratorOptions, ...morePlugins) =>
  (project) => {
    const { experimentalDecorators, emitDecoratorMetadata } = project.compilerOptions;
    const plugins = experimentalDecorators
      ? [['@babel/plugin-proposal-decorators', { version: 'legacy' }], CLASS_PROPERTIES]
      : ['@babel/plugin-transform-typescript', ['@babel/plugin-proposal-decorators', decoratorOptions], ...morePlugins];
    if (emitDecoratorMetadata) plugins.unshift('babel-plugin-transform-typescript-metadata');
    const options = { cwd: import.meta.dirname, presets: ['@babel/preset-typescript'], plugins };
    return compileEach(project, (file) => babelCore.transformFileAsync(file, options));
  };

export const vite = (output) => async (project) => {
  const { xmlPersister } = createRequire(path.join(project.folder, 'package.json'))('xml-persister/vite');
  await viteApi.build({
    root: project.folder,
    logLevel: 'silent',
    plugins: [xmlPersister()],
    build: {
      outDir: 'out',
      rolldownOptions: {
        input: path.join(project.folder, `${project.main}.ts`),
        output: { entryFileNames: '[name].js', ...output },
      },
    },
  });
  return runOutput(project);
};

export const bun = ({ folder, main }) => execute(folder, RUNTIMES.Bun, '--no-install', `${main}.ts`);

export function deno({ folder, main, compilerOptions }) {
  const { experimentalDecorators, emitDecoratorMetadata } = compilerOptions;
  const config = { compilerOptions: { experimentalDecorators, emitDecoratorMetadata }, nodeModulesDir: 'manual' };
  fs.writeFileSync(path.join(folder, 'deno.json'), JSON.stringify(config));
  // The fixtures import './book.js' for './book.ts', as tsc has it.
  return execute(
    folder,
    RUNTIMES.Deno,
    'run',
    '--cached-only',
    '--allow-read',
    '--allow-write=.',
    '--sloppy-imports',
    `${main}.ts`,
  );
}
