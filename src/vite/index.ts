import { RUNTIME_MODULE, lowerJavaScript, runtimeSource } from '../typescript/lower-javascript.js';

/** The part of Vite's `Plugin` that is used, so that these declarations need no `vite` to be installed. */
export interface VitePlugin {
  name: string;
  resolveId(id: string): string | undefined;
  load(id: string): string | undefined;
  transform(code: string, id: string): { code: string; map: string } | undefined;
}

/** The leading NUL tells other plugins that the module is no file. */
const RUNTIME_ID = `\0${RUNTIME_MODULE}`;

const SCRIPT_FILE = /\.[cm]?[jt]sx?($|\?)/;

/** An `@` that is not in a word, at the start of a string, or a JSDoc tag. A false match costs only a parse. */
const POSSIBLE_DECORATOR = /(?<![\w'"`]|\* )@/;

function mayHaveDecorators(code: string, id: string): boolean {
  const isOwnScript = SCRIPT_FILE.test(id) && !id.includes('/node_modules/');
  return isOwnScript && code.includes('class') && POSSIBLE_DECORATOR.test(code);
}

/**
 * Compiles standard decorators, which Vite 8 and Vitest leave as they are. It runs after Vite's own compiler has removed
 * the types and compiled any `experimentalDecorators`, so it needs no settings.
 *
 * @example
 * export default defineConfig({ plugins: [xmlPersister()] });
 */
export function xmlPersister(): VitePlugin {
  return {
    name: 'xml-persister',
    resolveId: (id) => (id === RUNTIME_MODULE ? RUNTIME_ID : undefined),
    load: (id) => (id === RUNTIME_ID ? runtimeSource() : undefined),
    transform(code, id) {
      const lowered = mayHaveDecorators(code, id) ? lowerJavaScript(code, id) : undefined;
      return lowered && { code: lowered.code, map: JSON.stringify(lowered.map) };
    },
  };
}
