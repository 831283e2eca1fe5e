import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports point one way, toward core. */
const forbid = (files, ...group) => ({
  files,
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: [{ group, message: 'Imports point toward core, and within it toward bytes.' }] },
    ],
  },
});

const HOSTS = ['vscode', 'node:*', '**/editor/**', '**/panel/**', '**/cli/**', '**/webview/**'];
/** Each may import only from those before it. */
const CORE_LAYERS = ['bytes', 'codecs', 'recognise', 'convert', 'inspect', 'overview', 'fountain'];
const foldersOf = (layers) => layers.map((layer) => `**/../${layer}/**`);
const ONE_CODEC = 'codecs/(?:text/(?!shared/|input/)|structure/|compression/(?!methods))';

export default defineConfig(
  { ignores: ['dist', 'out', 'examples', '.vscode-test'] },
  js.configs.recommended,
  {
    files: ['**/*.mjs'],
    languageOptions: { globals: { ...globals.node, ...globals.mocha, ...globals.browser } },
  },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      // Control characters are this project's subject.
      'no-control-regex': 'off',
    },
  },
  forbid(['src/core/**'], ...HOSTS),
  ...CORE_LAYERS.map((layer, i) => forbid([`src/core/${layer}/**`], ...HOSTS, ...foldersOf(CORE_LAYERS.slice(i + 1)))),
  // Recognition knows codecs only through the registry and what all codecs of a kind share.
  {
    files: ['src/core/recognise/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        { patterns: [{ regex: ONE_CODEC, message: 'Ask the registry: what is known of a format is in its codec.' }] },
      ],
    },
  },
  forbid(['src/editor/**'], 'node:*', '**/panel/**', '**/cli/**', '**/webview/**'),
  forbid(['src/panel/**'], 'node:*', '**/cli/**', '**/webview/**'),
  forbid(['src/cli/**'], 'vscode', '**/editor/**', '**/panel/**', '**/webview/**'),
  forbid(['webview/**'], 'vscode', 'node:*', '**/editor/**', '**/cli/**', '**/src/panel/*', '!**/src/panel/protocol'),
  {
    files: ['src/{core,editor,panel}/**'],
    rules: { 'no-restricted-globals': ['error', 'Buffer', 'process', 'window', 'document', 'fetch'] },
  },
);
