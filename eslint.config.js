import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import noImportCycle from './scripts/eslint/no-import-cycle.js';

/** The folders of `src` that each folder may import. `index` is the public API. See docs/architecture.md. */
const MAY_IMPORT = {
  errors: [],
  stream: ['errors'],
  providers: ['errors', 'stream'],
  transform: ['errors'],
  filter: ['errors'],
  annotations: [],
  strategy: ['errors', 'stream', 'transform', 'filter', 'annotations'],
  core: ['errors', 'stream', 'transform', 'filter', 'annotations', 'strategy'],
  generate: ['index', 'transform'],
  'generate/to-xsd': ['index', 'stream', 'core'],
  edit: ['index', 'errors', 'stream', 'transform', 'strategy', 'core'],
  soap: ['index'],
  node: ['index', 'edit'],
  typescript: [],
  vite: ['typescript'],
  cli: ['index', 'generate', 'node', 'providers', 'typescript'],
};
const MAY_USE_NODE = ['node', 'typescript', 'vite', 'cli'];

/** Each folder of `src/core` may import only those before it, and none of the files that stand in `src/core` itself. */
const CORE_LAYERS = [
  'reflect',
  'labels',
  'schema',
  'binding',
  'read',
  'write',
  'objects',
  'json',
  'validation',
  'fast',
  'streaming',
];

function restrictImports(folder, allowed, morePatterns = []) {
  const [topFolder] = folder.split('/');
  const forbidden = [...Object.keys(MAY_IMPORT), 'index'].filter(
    (name) => name !== topFolder && !allowed.includes(name),
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})(/|\\.js$)`,
      message: `src/${folder} may import ${allowed.join(', ') || 'no other folder'}.`,
      allowTypeImports: folder === 'annotations',
    },
    ...morePatterns,
  ];
  const mayUseNode = MAY_USE_NODE.includes(topFolder);
  if (!mayUseNode) patterns.push({ regex: '^node:', message: 'Only src/node, src/cli and src/vite may.' });
  return {
    files: [`src/${folder}/**`],
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': mayUseNode ? 'off' : ['error', 'Buffer', 'process', 'require'],
    },
  };
}

const importDirections = Object.entries(MAY_IMPORT).map(([folder, allowed]) => restrictImports(folder, allowed));

const coreLayers = CORE_LAYERS.map((layer, position) => {
  // A bundle that only writes must hold no reader.
  const allowed = CORE_LAYERS.slice(0, position).filter((earlier) => layer !== 'write' || earlier !== 'read');
  const regex = `^\\.\\./(?!(${['\\.\\.', ...allowed].join('|')})/)`;
  const message = `Of src/core, ${layer} may import ${allowed.join(', ') || 'nothing else'}.`;
  return restrictImports(`core/${layer}`, MAY_IMPORT.core, [{ regex, message }]);
});

export default defineConfig(
  { ignores: ['**/dist/', '**/build/'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**'],
    plugins: { local: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: {
      'local/no-import-cycle': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // XML is defined in terms of control characters and code point ranges.
      'no-control-regex': 'off',
      'no-misleading-character-class': 'off',
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  importDirections,
  coreLayers,
);
