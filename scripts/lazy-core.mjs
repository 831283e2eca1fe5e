// Activation only registers commands and providers, so in the Node host it need not parse the codecs. They go into
// dist/core.js, and each import of them becomes a getter that loads that file on first use.
import { readdirSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { build } from 'esbuild';

/** It keeps no state, and modules read it as they load. */
const STAYS = 'src/core/limits.ts';

const nameOf = (path) => relative('.', path).replaceAll('\\', '/');

/** The names that each module of core exports. */
async function exportsOfCore() {
  const files = readdirSync('src/core', { recursive: true }).filter((name) => /(?<!\.d)\.ts$/.test(name));
  const entryPoints = ['src/index.ts', ...files.map((name) => `src/core/${name}`)];
  const { metafile } = await build({
    entryPoints,
    format: 'esm',
    outdir: 'out',
    write: false,
    metafile: true,
    logLevel: 'error',
  });
  return new Map(Object.values(metafile.outputs).map(({ entryPoint, exports }) => [entryPoint, exports]));
}

/** A plugin for the extension, and the entry of the core that it needs, which is known once the extension is built. */
export async function lazyCore() {
  const exported = await exportsOfCore();
  const used = new Set();
  const plugin = {
    name: 'lazy-core',
    setup({ onLoad }) {
      onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const name = nameOf(path);
        if (!exported.has(name) || name === STAYS) return undefined;
        used.add(name);
        const getters = exported.get(name).map((key) => `get ${key}() { return own().${key}; }`);
        const own = `let loaded; const own = () => (loaded ??= require('./core.js')['${name}']);`;
        return {
          contents: `${own} module.exports = Object.defineProperty({ ${getters.join(', ')} }, '__esModule', { value: true });`,
        };
      });
    },
  };
  const entry = () => ({
    contents: [...used]
      .sort()
      .map((name) => `export * as '${name}' from './${name}';`)
      .join('\n'),
    resolveDir: resolve('.'),
  });
  return { plugin, entry };
}
