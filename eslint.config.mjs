import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCycle } from './scripts/no-import-cycle.mjs';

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
const CORE_LAYERS = [
  'bytes',
  'codecs',
  'recognise',
  'describe',
  'crypto',
  'convert',
  'inspect',
  'overview',
  'compare',
  'debug',
  'fountain',
];
const foldersOf = (layers) => layers.map((layer) => `**/../${layer}/**`);
const ONE_CODEC = 'codecs/(?:text/(?!shared/|input/)|structure/|compression/(?!methods))';
const BEHIND_THE_DOOR = 'core/(?:recognise/(?:tree|secrets)|describe/(?:answer|shown-text|facts|preview))$';
const USE_THE_DOOR = 'Show a value through describe(), which withholds private keys.';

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
    plugins: { decant: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: {
      'decant/no-import-cycle': 'error',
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
    files: ['src/core/{recognise,describe}/**'],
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
  // Hosts lay out descriptions. They may copy, save and edit a value's real bytes, but not look into it themselves.
  {
    files: ['src/{editor,panel,cli}/**', 'webview/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        { patterns: [{ regex: BEHIND_THE_DOOR, message: USE_THE_DOOR, allowTypeImports: true }] },
      ],
    },
  },
  // The modules that only display get no further than that.
  {
    files: ['src/editor/{hover/{markdown,providers},overview/*}.ts', 'src/cli/scan.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['content', 'source'].map((property) => ({ property, message: USE_THE_DOOR })),
        { object: 'value', property: 'bytes', message: USE_THE_DOOR },
      ],
    },
  },
  {
    files: ['src/{core,editor,panel}/**'],
    rules: { 'no-restricted-globals': ['error', 'Buffer', 'process', 'window', 'document', 'fetch'] },
  },
);
