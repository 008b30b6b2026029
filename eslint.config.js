import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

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
  generate: ['index'],
  node: ['index'],
  cli: ['index', 'generate', 'node', 'providers'],
};
const MAY_USE_NODE = ['node', 'cli'];

const importDirections = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const forbidden = [...Object.keys(MAY_IMPORT), 'index'].filter((name) => name !== folder && !allowed.includes(name));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})(/|\\.js$)`,
      message: `src/${folder} may import ${allowed.join(', ') || 'no other folder'}.`,
      allowTypeImports: folder === 'annotations',
    },
  ];
  if (!MAY_USE_NODE.includes(folder)) patterns.push({ regex: '^node:', message: 'Only src/node and src/cli may.' });
  return {
    files: [`src/${folder}/**`],
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': MAY_USE_NODE.includes(folder) ? 'off' : ['error', 'Buffer', 'process', 'require'],
    },
  };
});

export default defineConfig(
  { ignores: ['**/dist/', '**/build/'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // XML is defined in terms of control characters and code point ranges.
      'no-control-regex': 'off',
      'no-misleading-character-class': 'off',
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  importDirections,
);
