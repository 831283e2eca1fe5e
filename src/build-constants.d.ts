/** Set by esbuild.mjs: true in the bundle for the web worker extension host. */
declare const IS_WEB_HOST: boolean;
