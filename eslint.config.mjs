import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports point one way, toward core. */
const forbid = (files, ...group) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ group, message: 'Imports point toward core.' }] }] },
});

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
  forbid(['src/core/**'], 'vscode', 'node:*', '**/editor/**', '**/panel/**', '**/cli/**', '**/webview/**'),
  forbid(['src/editor/**'], 'node:*', '**/panel/**', '**/cli/**', '**/webview/**'),
  forbid(['src/panel/**'], 'node:*', '**/cli/**', '**/webview/**'),
  forbid(['src/cli/**'], 'vscode', '**/editor/**', '**/panel/**', '**/webview/**'),
  forbid(['webview/**'], 'vscode', 'node:*', '**/editor/**', '**/cli/**', '**/src/panel/*', '!**/src/panel/protocol'),
  {
    files: ['src/{core,editor,panel}/**'],
    rules: { 'no-restricted-globals': ['error', 'Buffer', 'process', 'window', 'document', 'fetch'] },
  },
);
