import { execFileSync } from 'node:child_process';
import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as esbuild from 'esbuild';
import { noticesFor } from './scripts/notices.mjs';

const require = createRequire(import.meta.url);
const isWatching = process.argv.includes('--watch');
const isDebug = isWatching || process.argv.includes('--debug');

const common = {
  bundle: true,
  target: 'es2022',
  // jsonc-parser's "main" is a UMD build that cannot be bundled.
  mainFields: ['module', 'main'],
  // fflate's Node build loads built-in modules, which would keep the library out of browsers.
  alias: { fflate: 'fflate/browser' },
  minify: !isDebug,
  sourcemap: isDebug,
  metafile: true,
  logLevel: isWatching ? 'info' : 'warning',
};
const node = { ...common, platform: 'node', format: 'cjs' };
const extension = (isWeb) => ({
  ...(isWeb ? { ...common, format: 'cjs' } : node),
  entryPoints: ['src/extension.ts'],
  outfile: isWeb ? 'dist/extension.web.js' : 'dist/extension.js',
  external: ['vscode', 'node:worker_threads'],
  define: { IS_WEB_HOST: String(isWeb) },
  supported: { 'dynamic-import': false },
});

const bundles = [
  extension(false),
  extension(true),
  { ...node, entryPoints: ['src/editor/job-worker.ts'], outfile: 'dist/job-worker.js' },
  { ...node, entryPoints: ['src/index.ts'], outfile: 'dist/index.cjs', minify: false },
  { ...node, entryPoints: ['src/cli/main.ts'], outfile: 'dist/cli.cjs', banner: { js: '#!/usr/bin/env node' } },
  {
    ...common,
    entryPoints: {
      panel: 'webview/panel.tsx',
      offline: 'webview/offline.tsx',
      worker: 'webview/worker/main.ts',
      styles: 'media/styles/styles.css',
      'offline-theme': 'media/styles/offline-theme.css',
    },
    outdir: 'dist/webview',
    loader: { '.ttf': 'dataurl' },
  },
];

rmSync('dist', { recursive: true, force: true });
const contexts = await Promise.all(bundles.map((options) => esbuild.context(options)));
const results = await Promise.all(contexts.map((context) => context.rebuild()));

copyFileSync(require.resolve('zxing-wasm/reader/zxing_reader.wasm'), 'dist/webview/zxing_reader.wasm');
writeFileSync(
  'dist/third-party-notices.txt',
  noticesFor(results.flatMap(({ metafile }) => Object.keys(metafile.inputs))),
);
// A wrapper rather than a second bundle, so that `instanceof DecodeError` holds across `import` and `require`.
const exported = Object.keys(require('./dist/index.cjs')).join(', ');
writeFileSync('dist/index.mjs', `import library from './index.cjs';\n\nexport const { ${exported} } = library;\n`);
if (!process.argv.includes('--no-types')) {
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.types.json'], {
    stdio: 'inherit',
  });
}

await Promise.all(contexts.map((context) => (isWatching ? context.watch() : context.dispose())));
