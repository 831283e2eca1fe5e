/* eslint-disable @typescript-eslint/no-require-imports -- The library is synchronous, so `import()` cannot serve. */

// Each of these modules holds one large package, and runs on first use. esbuild.mjs also keeps their source out of
// the bundle that is parsed on activation. Elsewhere, import only their types.

interface Packages {
  charsets: typeof import('./charsets');
  curves: typeof import('./curves');
  descriptors: typeof import('./descriptors');
  protoParser: typeof import('./proto-parser');
  yaml: typeof import('./yaml');
  brotli: typeof import('./brotli');
  entities: typeof import('./entities');
  zstd: typeof import('./zstd');
}

const LOADERS: Record<keyof Packages, () => unknown> = {
  charsets: () => require('./charsets') as unknown,
  curves: () => require('./curves') as unknown,
  descriptors: () => require('./descriptors') as unknown,
  protoParser: () => require('./proto-parser') as unknown,
  yaml: () => require('./yaml') as unknown,
  brotli: () => require('./brotli') as unknown,
  entities: () => require('./entities') as unknown,
  zstd: () => require('./zstd') as unknown,
};

const loaded: Partial<Record<keyof Packages, unknown>> = {};

export function load<Name extends keyof Packages>(name: Name): Packages[Name] {
  return (loaded[name] ??= LOADERS[name]()) as Packages[Name];
}
