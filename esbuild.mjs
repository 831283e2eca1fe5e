import { execFileSync } from 'node:child_process';
import { appendFileSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { deflateRawSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import { noticesFor } from './scripts/notices.mjs';

const require = createRequire(import.meta.url);
const isWatching = process.argv.includes('--watch');
const isDebug = isWatching || process.argv.includes('--debug');

/** Puts `contents` in place of the module that loads the large packages, so that a bundle does not hold them. */
const withoutPackages = (contents) => ({
  name: 'without-packages',
  setup: (build) => build.onLoad({ filter: /core[\\/]packages[\\/]load\.ts$/ }, () => ({ contents })),
});
// Node requires the packages on first use. A web worker is started with both files, and finds them in a global.
const packagesAt = (path) => ({
  plugins: [
    withoutPackages(`export const load = (name) => (globalThis.decantPackages ?? require('${path}')).load(name);`),
  ],
  external: ['vscode', 'node:worker_threads', path],
});

/** Deflated first, WebAssembly takes half the room in a bundle, and no more than its own in the packaged extension. */
const deflatedWasm = {
  name: 'deflated-wasm',
  setup: (build) =>
    build.onLoad({ filter: /\.wasm$/ }, ({ path }) => ({
      contents: `import { inflateSync } from 'fflate';
        import { fromBase64Digits } from './src/core/bytes/digits/base64';
        export default inflateSync(fromBase64Digits('${deflateRawSync(readFileSync(path), { level: 9 }).toString('base64url')}'));`,
      resolveDir: process.cwd(),
      loader: 'js',
    })),
};

const common = {
  bundle: true,
  target: 'es2022',
  // jsonc-parser's "main" is a UMD build that cannot be bundled.
  mainFields: ['module', 'main'],
  // fflate's Node build loads built-in modules, which would keep the library out of browsers.
  alias: { fflate: 'fflate/browser' },
  plugins: [deflatedWasm],
  minify: !isDebug,
  sourcemap: isDebug,
  metafile: true,
  logLevel: isWatching ? 'info' : 'warning',
};
const node = { ...common, platform: 'node', format: 'cjs' };
const commonJs = { format: 'cjs', supported: { 'dynamic-import': false } };

/** esbuild splits only ES modules, and the Node host must be able to `require` the library among them. */
const writeAsCommonJs = {
  name: 'write-as-common-js',
  setup: (build) =>
    build.onEnd(async ({ outputFiles }) => {
      mkdirSync(build.initialOptions.outdir, { recursive: true });
      for (const { path, text } of outputFiles) {
        const { minify, target, sourcemap } = build.initialOptions;
        writeFileSync(path, (await esbuild.transform(text, { ...commonJs, minify, target, sourcemap })).code);
      }
    }),
};
const nodeHost = packagesAt('../packages.js');

const bundles = [
  {
    ...node,
    // Whatever is behind an `import()` goes into a file of its own, which activation does not even parse.
    format: 'esm',
    splitting: true,
    entryPoints: ['src/extension.ts', 'src/index.ts'],
    outdir: 'dist/node',
    write: false,
    sourcemap: isDebug && 'inline',
    define: { IS_WEB_HOST: 'false' },
    external: [...nodeHost.external, './index'],
    plugins: [...nodeHost.plugins, writeAsCommonJs],
  },
  {
    ...common,
    ...commonJs,
    define: { IS_WEB_HOST: 'true' },
    external: ['vscode', 'node:worker_threads'],
    entryPoints: ['src/extension.web.ts'],
    outfile: 'dist/extension.web.js',
    plugins: [withoutPackages("export { load } from '../../editor/web-packages';")],
  },
  { ...node, ...packagesAt('./packages.js'), entryPoints: ['src/editor/job-worker.ts'], outfile: 'dist/job-worker.js' },
  {
    ...common,
    entryPoints: ['src/core/packages/load.ts'],
    outfile: 'dist/packages.js',
    globalName: 'decantPackages',
    footer: { js: "if (typeof module === 'object') module.exports = decantPackages;" },
  },
  { ...node, platform: 'neutral', entryPoints: ['src/index.ts'], outfile: 'dist/index.cjs', minify: false },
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
    plugins: [withoutPackages('export function load(name) { throw new Error(`A page cannot load ${name}.`); }')],
  },
];

rmSync('dist', { recursive: true, force: true });
const contexts = await Promise.all(bundles.map((options) => esbuild.context(options)));
const results = await Promise.all(contexts.map((context) => context.rebuild()));

copyFileSync(require.resolve('zxing-wasm/reader/zxing_reader.wasm'), 'dist/webview/zxing_reader.wasm');
// These packages ship no licence, so theirs are kept here.
const KEPT_LICENCES = { 'zstd-wasm': 'zstd', '@bufbuild': 'bufbuild' };
const inputs = results
  .flatMap(({ metafile }) => Object.keys(metafile.inputs))
  .filter((path) => !Object.keys(KEPT_LICENCES).some((name) => path.includes(name)));
const kept = Object.values(KEPT_LICENCES).map((name) => readFileSync(`src/core/packages/${name}-licence.txt`, 'utf8'));
writeFileSync('dist/third-party-notices.txt', [noticesFor(inputs), ...kept].join(`\n${'-'.repeat(80)}\n\n`));
// A wrapper rather than a second bundle, so that `instanceof DecodeError` holds across `import` and `require`.
const exported = Object.keys(require('./dist/index.cjs')).join(', ');
writeFileSync('dist/index.mjs', `import library from './index.cjs';\n\nexport const { ${exported} } = library;\n`);
// From this line Node learns the names, when index.cjs itself is imported.
appendFileSync('dist/index.cjs', `0 && (module.exports = { ${exported} });\n`);
if (!process.argv.includes('--no-types')) {
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.types.json'], {
    stdio: 'inherit',
  });
}

await Promise.all(contexts.map((context) => (isWatching ? context.watch() : context.dispose())));
